// Drives edp_scrambler with one model's framed symbols. A second model, one stage further on,
// compares and decodes what comes out.
module edp_bench #(
    parameter LANES = 2,
    parameter FRAMES = 28 // past the second SR, which is the 513th line's
);
    import packframe_dpi::*;

    localparam HACTIVE = 96, HFRONT = 8, HSYNC = 8, HBACK = 48;
    localparam VACTIVE = 12, VFRONT = 2, VSYNC = 2, VBACK = 3;
    localparam VTOTAL = VACTIVE + VFRONT + VSYNC + VBACK;

    logic clock = 0, reset = 1;
    logic [9*LANES-1:0] framed = 0, scrambled;

    edp_scrambler #(LANES) scrambler (.*);

    chandle source, sink;
    int picture[VACTIVE][HACTIVE];

    // At 8 bits per colour nothing is dithered, so the decoded pixels must be the picture's.
    function automatic chandle model_at(string stage);
        chandle model = pf_dpi_new();
        pf_dpi_timing(model, 50_000, HACTIVE, HFRONT, HSYNC, HBACK, VACTIVE, VFRONT, VSYNC, VBACK, 0);
        must(pf_dpi_edp(model, LANES, 1620, 8, stage, 0));
        must(pf_dpi_start(model));
        return model;
    endfunction

    task automatic tick();
        #1 clock = 1;
        #1 clock = 0;
    endtask

    function automatic void draw_row(int y);
        for (int x = 0; x < HACTIVE; x++) begin
            picture[y][x] = $urandom & 'hFFFFFF;
            pf_dpi_set_pixel(source, x, picture[y][x]);
            pf_dpi_set_pixel(sink, x, picture[y][x]);
        end
    endfunction

    function automatic void check_symbols(int at);
        for (int lane = 0; lane < LANES; lane++) begin
            int word = known(10'(scrambled[9*lane+:9]));
            pf_dpi_compare(sink, at, lane, word);
            pf_dpi_decode(sink, word);
        end
    endfunction

    task automatic run_line();
        int clocks, y = pf_dpi_row(source);
        if (y >= 0) draw_row(y);
        clocks = pf_dpi_pack_line(source); // eDP lines differ in length by a symbol
        if (pf_dpi_pack_line(sink) != clocks) $fatal(1, "the two models are out of step");

        for (int at = 0; at < clocks; at++) begin
            for (int lane = 0; lane < LANES; lane++)
                framed[9*lane+:9] = 9'(pf_dpi_word(source, at, lane));
            tick();
            check_symbols(at);
        end
    endtask

    function automatic void check_last_picture();
        foreach (picture[y, x])
            if (pf_dpi_decoded_pixel(sink, x, y) != picture[y][x])
                $fatal(1, "the pixel at %0d,%0d is wrong", x, y);
    endfunction

    initial begin
        source = model_at("framed");
        sink = model_at("scrambled");

        tick();
        reset = 0;
        repeat (FRAMES * VTOTAL) run_line();

        must(pf_dpi_finish(sink));
        check_last_picture();
        pf_dpi_free(source);
        pf_dpi_free(sink);
        $display("PASS");
        $finish;
    end
endmodule
