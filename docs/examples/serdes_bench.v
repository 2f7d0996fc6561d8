// Plays words.hex, from `packframe --word-bits BITS`, through a serialiser for each lane. It writes
// the wires to wires.hex, a row per bit, and dumps the serialisers' input to words.vcd.
//
// LANES counts clock lanes too. WORDS is `wc -l < words.hex`.
module serdes_bench;
    parameter LANES = 3, BITS = 32, MSB_FIRST = 0, WORDS = 1;

    reg [BITS-1:0] stream[0:WORDS*LANES-1];
    reg [LANES*BITS-1:0] txdata; // lane 0 lowest
    reg word_clock = 0;
    integer word, slot, lane, file;

    initial begin
        $readmemh("words.hex", stream);
        file = $fopen("wires.hex", "w");
        $dumpfile("words.vcd");
        $dumpvars(0, word_clock, txdata);

        for (word = 0; word < WORDS; word = word + 1) begin
            for (lane = 0; lane < LANES; lane = lane + 1)
                txdata[lane*BITS+:BITS] = stream[word*LANES+lane];
            #1 word_clock = 1;

            for (slot = 0; slot < BITS; slot = slot + 1)
                for (lane = 0; lane < LANES; lane = lane + 1)
                    $fwrite(file, "%b%s", txdata[lane*BITS+(MSB_FIRST ? BITS-1-slot : slot)],
                            lane + 1 < LANES ? " " : "\n");
            #1 word_clock = 0;
        end
        $fclose(file);
    end
endmodule
