// A dither block that equals libpackframe bit for bit, from a table that
// `packframe table --dither MODE -o TABLE.hex` exports. The first six parameters are those in the
// export's heading; the defaults suit `fine`, from 8 bits to 6.
module dither_model #(
    parameter TABLE = "table.hex",
    parameter WIDTH = 16,
    parameter HEIGHT = 16,
    parameter CYCLE = 8,
    parameter CHANNELS = 3,
    parameter FRACTION_BITS = 8,

    parameter SOURCE_BITS = 8,          // 5 to 16
    parameter GREEN_BITS = SOURCE_BITS, // 6 for RGB565
    parameter LINK_BITS = 6,            // 6, 8 or 10
    parameter USE_LUT = 0,              // for an 8-bit source
    parameter LUT = "lut.hex"           // 256 levels of 16 bits for R, then for G, then for B
) (
    input  [31:0] frame,
    input  [15:0] x,
    input  [15:0] y,
    input  [2*SOURCE_BITS+GREEN_BITS-1:0] rgb,
    output [3*LINK_BITS-1:0] codes
);
    localparam [63:0] TOP = (64'd1 << LINK_BITS) - 1;
    localparam [63:0] FULL_RANGE = LINK_BITS == 6 ? 64516 : LINK_BITS == 8 ? 65281 : 65473;
    localparam [63:0] GAIN = FRACTION_BITS == 2 ? 64'd1 << (18 + LINK_BITS)
                           : FRACTION_BITS == 3 ? 8 * TOP * 65537
                           : FULL_RANGE << (8 + LINK_BITS);
    localparam [63:0] ROUNDING = FRACTION_BITS == 3 ? 64'd1 << 31 : 0;

    reg [7:0] thresholds[0:CYCLE*CHANNELS*HEIGHT*WIDTH-1];
    reg [15:0] levels[0:3*256-1];
    initial $readmemh(TABLE, thresholds);
    initial if (USE_LUT != 0) $readmemh(LUT, levels);

    genvar channel;
    for (channel = 0; channel < 3; channel = channel + 1) begin : subpixel
        localparam BITS = channel == 1 ? GREEN_BITS : SOURCE_BITS;
        localparam LOWEST = channel == 0 ? SOURCE_BITS + GREEN_BITS : channel == 1 ? SOURCE_BITS : 0;
        wire [BITS-1:0] v = rgb[LOWEST+:BITS];

        // A level of 65535: the value's bits repeated, or the LUT's entry.
        wire [4*BITS-1:0] repeated = {4{v}};
        wire [15:0] widened = repeated[4*BITS-1-:16];
        wire [15:0] level = USE_LUT != 0 ? levels[256*channel+{24'b0, widened[15:8]}] : widened;

        wire [31:0] plane = frame % CYCLE * CHANNELS + channel % CHANNELS;
        wire [31:0] place = (plane * HEIGHT + {16'b0, y} % HEIGHT) * WIDTH + {16'b0, x} % WIDTH;
        wire [63:0] t = {56'b0, thresholds[place]};

        wire [63:0] value = (GAIN * {48'b0, level} + ROUNDING) >> 32;
        wire [63:0] code = (value + t) >> FRACTION_BITS;
        wire [LINK_BITS-1:0] dithered = code > TOP ? TOP[LINK_BITS-1:0] : code[LINK_BITS-1:0];

        // A channel that has the link's depth already is left alone.
        assign codes[(2-channel)*LINK_BITS+:LINK_BITS] =
            BITS == LINK_BITS && USE_LUT == 0 ? widened[15-:LINK_BITS] : dithered;
    end
endmodule
