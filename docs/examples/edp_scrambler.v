// The middle of an eDP transmitter: from the stage `framed` to the stage `scrambled`, which a
// transceiver with 8b/10b takes. A symbol is a K flag above a byte, and lane 0's is lowest.
module edp_scrambler #(
    parameter LANES = 2,
    parameter [15:0] SEED = 16'hFFFF
) (
    input clock,
    input reset,
    input [9*LANES-1:0] framed,
    output [9*LANES-1:0] scrambled
);
    localparam [8:0] SR = 9'h11C;
    localparam [15:0] TAPS = 16'h0039; // x^16 + x^5 + x^4 + x^3 + 1

    reg [15:0] lfsr, stepped;
    reg [7:0] key;
    integer step;

    always @* begin
        stepped = lfsr;
        for (step = 0; step < 8; step = step + 1) begin
            key[step] = stepped[15];
            stepped = (stepped << 1) ^ (stepped[15] ? TAPS : 0);
        end
    end

    always @(posedge clock) lfsr <= reset || framed[8:0] == SR ? SEED : stepped;

    genvar lane;
    for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
        localparam SKEW = 2 * lane;
        wire [8:0] symbol = framed[9*lane+:9];
        wire [8:0] keyed = symbol[8] ? symbol : symbol ^ {1'b0, key};

        // One register for the output, and one for each symbol of skew.
        reg [9*(SKEW+1)-1:0] delay;
        always @(posedge clock) begin
            delay <= reset ? 0 : delay << 9;
            delay[8:0] <= reset ? 0 : keyed;
        end
        assign scrambled[9*lane+:9] = delay[9*SKEW+:9];
    end
endmodule
