// Gives lvds_transmitter random pixels, compares each line of its words with the packer's, and
// also has the decoder judge them.
module lvds_bench #(
    parameter LINKS = 2,
    parameter FRAMES = 9 // a whole dither cycle, and the start of the next
);
    import packframe_dpi::*;

    localparam HACTIVE = 96, HFRONT = 8, HSYNC = 8, HBACK = 48;
    localparam VACTIVE = 12, VFRONT = 2, VSYNC = 2, VBACK = 3;
    localparam VTOTAL = VACTIVE + VFRONT + VSYNC + VBACK;

    logic clock = 0, reset = 1, ready;
    logic [24*LINKS-1:0] pixels;
    logic [21*LINKS-1:0] words;

    lvds_transmitter #(
        LINKS, HACTIVE, HFRONT, HSYNC, HBACK, VACTIVE, VFRONT, VSYNC, VBACK
    ) transmitter (.*);

    chandle model;
    logic [23:0] row[HACTIVE];

    task automatic tick();
        #1 clock = 1;
        #1 clock = 0;
    endtask

    function automatic void draw_row();
        foreach (row[x]) begin
            row[x] = 24'($urandom);
            pf_dpi_set_pixel(model, x, int'(row[x]));
        end
    endfunction

    // The design gets these in one assignment: Verilator 5.006 misses a write to a part of `pixels`.
    function automatic logic [24*LINKS-1:0] pixels_at(int x);
        for (int link = 0; link < LINKS; link++) pixels_at[24*link+:24] = row[x+link];
    endfunction

    function automatic void check_words(int at);
        for (int column = 0; column < 3 * LINKS; column++) begin
            int word = known(10'(words[7*column+:7]));
            pf_dpi_compare(model, at, column, word);
            pf_dpi_decode(model, word);
        end
    endfunction

    task automatic run_line();
        int clocks, x = 0;
        if (pf_dpi_row(model) >= 0) draw_row();
        clocks = pf_dpi_pack_line(model);

        for (int at = 0; at < clocks; at++) begin
            if (ready) begin
                pixels = pixels_at(x);
                x += LINKS;
            end
            tick();
            check_words(at);
        end
    endtask

    initial begin
        model = pf_dpi_new();
        pf_dpi_timing(model, 50_000, HACTIVE, HFRONT, HSYNC, HBACK, VACTIVE, VFRONT, VSYNC, VBACK, 0);
        must(pf_dpi_lvds(model, LINKS, "jeida-18", 0, 0));
        must(pf_dpi_dither(model, "fine"));
        must(pf_dpi_start(model));

        tick();
        reset = 0;
        repeat (FRAMES * VTOTAL) run_line();

        must(pf_dpi_finish(model));
        pf_dpi_free(model);
        $display("PASS");
        $finish;
    end
endmodule
