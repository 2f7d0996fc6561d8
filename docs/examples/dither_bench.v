// Runs dither_model over FRAMES frames of pixels.hex, one RRGGBB a line, and writes each pixel's
// three codes to codes.hex.
module dither_bench;
    parameter COLUMNS = 96, ROWS = 40, FRAMES = 17;
    parameter WIDTH = 16, HEIGHT = 16, CYCLE = 8, CHANNELS = 3, FRACTION_BITS = 8;

    reg [23:0] pixels[0:COLUMNS*ROWS-1];
    reg [31:0] frame;
    reg [15:0] x, y;
    wire [17:0] codes;
    integer file;

    dither_model #("table.hex", WIDTH, HEIGHT, CYCLE, CHANNELS, FRACTION_BITS)
        model (frame, x, y, pixels[y*COLUMNS+x], codes);

    initial begin
        $readmemh("pixels.hex", pixels);
        file = $fopen("codes.hex", "w");
        for (frame = 0; frame < FRAMES; frame = frame + 1)
            for (y = 0; y < ROWS; y = y + 1)
                for (x = 0; x < COLUMNS; x = x + 1)
                    #1 $fdisplay(file, "%h %h %h", codes[17:12], codes[11:6], codes[5:0]);
        $fclose(file);
    end
endmodule
