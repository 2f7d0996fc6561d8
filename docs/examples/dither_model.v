// A dither block that equals libpackframe bit for bit, from a table that
// `packframe table --dither MODE -o TABLE.hex` exports. The parameters are those in the export's
// heading; the defaults suit `fine`.
module dither_model #(
    parameter TABLE = "table.hex",
    parameter WIDTH = 16,
    parameter HEIGHT = 16,
    parameter CYCLE = 8,
    parameter CHANNELS = 3,
    parameter FRACTION_BITS = 8
) (
    input  [31:0] frame,
    input  [15:0] x,
    input  [15:0] y,
    input  [23:0] rgb,
    output [17:0] codes
);
    reg [7:0] thresholds[0:CYCLE*CHANNELS*HEIGHT*WIDTH-1];
    initial $readmemh(TABLE, thresholds);

    genvar channel;
    for (channel = 0; channel < 3; channel = channel + 1) begin : subpixel
        wire [31:0] plane = frame % CYCLE * CHANNELS + channel % CHANNELS;
        wire [31:0] place = (plane * HEIGHT + {16'b0, y} % HEIGHT) * WIDTH + {16'b0, x} % WIDTH;
        wire [31:0] v = {24'b0, rgb[23-8*channel-:8]};
        wire [31:0] t = {24'b0, thresholds[place]};
        wire [31:0] code = FRACTION_BITS == 2 ? (v + t) >> 2
                         : FRACTION_BITS == 3 ? ((504 * v + 127) / 255 + t) >> 3
                         : (253 * v + 4 * t) >> 10;
        assign codes[17-6*channel-:6] = code > 63 ? 63 : code[5:0];
    end
endmodule
