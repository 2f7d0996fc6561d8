// Runs dither_model over FRAMES frames of pixels.hex, one pixel a line with red highest, and writes
// each pixel's three codes to codes.hex.
module dither_bench;
    parameter COLUMNS = 96, ROWS = 40, FRAMES = 17;
    parameter WIDTH = 16, HEIGHT = 16, CYCLE = 8, CHANNELS = 3, FRACTION_BITS = 8;
    parameter SOURCE_BITS = 8, GREEN_BITS = SOURCE_BITS, LINK_BITS = 6, USE_LUT = 0;

    reg [2*SOURCE_BITS+GREEN_BITS-1:0] pixels[0:COLUMNS*ROWS-1];
    reg [31:0] frame;
    reg [15:0] x, y;
    wire [LINK_BITS-1:0] red, green, blue;
    integer file;

    dither_model #("table.hex", WIDTH, HEIGHT, CYCLE, CHANNELS, FRACTION_BITS,
                   SOURCE_BITS, GREEN_BITS, LINK_BITS, USE_LUT, "lut.hex")
        model (frame, x, y, pixels[y*COLUMNS+x], {red, green, blue});

    initial begin
        $readmemh("pixels.hex", pixels);
        file = $fopen("codes.hex", "w");
        for (frame = 0; frame < FRAMES; frame = frame + 1)
            for (y = 0; y < ROWS; y = y + 1)
                for (x = 0; x < COLUMNS; x = x + 1)
                    #1 $fdisplay(file, "%h %h %h", red, green, blue);
        $fclose(file);
    end
endmodule
