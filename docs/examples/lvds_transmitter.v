// A dithering LVDS transmitter, up to its serialisers: jeida-18 on one link or two, with negative
// syncs. Each clock carries one pixel per link. The defaults are a small raster for simulation.
module lvds_transmitter #(
    parameter LINKS = 1,
    parameter [15:0] HACTIVE = 96, HFRONT = 8, HSYNC = 8, HBACK = 48,
    parameter [15:0] VACTIVE = 12, VFRONT = 2, VSYNC = 2, VBACK = 3
) (
    input clock,
    input reset,
    output ready,                   // the next rising edge takes `pixels`
    input [24*LINKS-1:0] pixels,    // RRGGBB, with link 0's lowest
    output reg [21*LINKS-1:0] words // link 0's lane 0 in bits 6:0; slot 0 is a word's top bit
);
    localparam [15:0] STEP = LINKS[15:0];
    localparam [15:0] HSTART = HSYNC + HBACK, HTOTAL = HSTART + HACTIVE + HFRONT;
    localparam [15:0] VSTART = VSYNC + VBACK, VTOTAL = VSTART + VACTIVE + VFRONT;

    reg [31:0] frame;
    reg [15:0] line, column;

    always @(posedge clock)
        if (reset) begin
            {frame, line, column} <= 0;
        end else if (column != HTOTAL - STEP) begin
            column <= column + STEP;
        end else if (line != VTOTAL - 1) begin
            column <= 0;
            line <= line + 1;
        end else begin
            {line, column} <= 0;
            frame <= frame + 1;
        end

    // Before the picture these wrap round to large values.
    wire [15:0] x = column - HSTART;
    wire [15:0] y = line - VSTART;

    wire de = x < HACTIVE && y < VACTIVE;
    wire hs = column >= HSYNC;
    wire vs = line >= VSYNC;
    assign ready = de;

    genvar link;
    for (link = 0; link < LINKS; link = link + 1) begin : links
        wire [17:0] codes;
        dither_model dither (frame, x + link[15:0], y, pixels[24*link+:24], codes);

        wire [5:0] r, g, b;
        assign {r, g, b} = de ? codes : 0;

        always @(posedge clock) begin
            words[21*link+0+:7] <= {g[0], r};
            words[21*link+7+:7] <= {b[1:0], g[5:1]};
            words[21*link+14+:7] <= {de, vs, hs, b[5:2]};
        end
    end
endmodule
