// Plays stream.hex through a serialiser and a deserialiser for each lane, and writes what arrives
// to capture.hex for `packframe check`. Put your own design in their place.
//
// LVDS: BITS = 7, LSB_FIRST = 0. eDP: BITS = 10, LSB_FIRST = 1. CLOCKS is `wc -l < stream.hex`.
module playback_bench;
    parameter LANES = 3, BITS = 7, LSB_FIRST = 0, CLOCKS = 1;

    reg [BITS-1:0] stream[0:CLOCKS*LANES-1];
    reg [BITS-1:0] received[0:LANES-1];
    reg [LANES-1:0] wires;
    integer clock, slot, lane, file;

    // The first row is written before any bit has arrived, so it is all x, as after a reset.
    task write_row;
        for (lane = 0; lane < LANES; lane = lane + 1)
            $fwrite(file, "%h%s", received[lane], lane + 1 < LANES ? " " : "\n");
    endtask

    initial begin
        $readmemh("stream.hex", stream);
        file = $fopen("capture.hex", "w");
        write_row;
        for (clock = 0; clock < CLOCKS; clock = clock + 1) begin
            for (slot = 0; slot < BITS; slot = slot + 1) begin
                for (lane = 0; lane < LANES; lane = lane + 1)
                    wires[lane] = stream[clock*LANES+lane][LSB_FIRST ? slot : BITS-1-slot];
                #1;
                for (lane = 0; lane < LANES; lane = lane + 1)
                    received[lane] = LSB_FIRST ? {wires[lane], received[lane][BITS-1:1]}
                                               : {received[lane][BITS-2:0], wires[lane]};
            end
            write_row;
        end
        $fclose(file);
    end
endmodule
