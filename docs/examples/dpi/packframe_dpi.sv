// libpackframe for a SystemVerilog bench. A model is one link's packer and decoder.
// packframe_dpi.c is the other side.
package packframe_dpi;
    // Setting up: a panel, or a timing and a link; then any changes; then pf_dpi_start. Names are
    // the tool's, and flags those of the C headers. Pass each string result to `must`.
    import "DPI-C" function chandle pf_dpi_new();
    import "DPI-C" function string pf_dpi_panel(chandle model, string name);
    import "DPI-C" function void pf_dpi_timing(
        chandle model, int pixel_clock_khz, int hactive, int hfront, int hsync, int hback,
        int vactive, int vfront, int vsync, int vback, int flags);
    import "DPI-C" function string pf_dpi_lvds(
        chandle model, int links, string mapping, int flags, int inverted);
    import "DPI-C" function string pf_dpi_edp(
        chandle model, int lanes, int rate_mbps, int bpc, string stage, int flags);
    // 'h0123 has lane 3 on connector lane 0, and so on upwards; 0 is the straight order.
    import "DPI-C" function void pf_dpi_edp_board(chandle model, int lane_order, int inverted);
    import "DPI-C" function string pf_dpi_dither(chandle model, string mode);
    import "DPI-C" function string pf_dpi_source_bits(chandle model, int bits);  // 8 or 10
    import "DPI-C" function string pf_dpi_start(chandle model);
    import "DPI-C" function void pf_dpi_free(chandle model);

    // Packing. pf_dpi_row is the picture row that the next line shows, or -1. Set that row's pixels
    // as {R, G, B}, each of the source's bits, and pack the line, which returns its length in
    // clocks.
    import "DPI-C" function int pf_dpi_row(chandle model);
    import "DPI-C" function void pf_dpi_set_pixel(chandle model, int x, int rgb);
    import "DPI-C" function int pf_dpi_pack_line(chandle model);

    // The line just packed. `column` counts link 0's lanes, then link 1's.
    import "DPI-C" function int pf_dpi_word(chandle model, int clock, int column);
    import "DPI-C" function void pf_dpi_compare(chandle model, int clock, int column, int word);

    // Decoding: the design's words, column by column and clock by clock. A decoded pixel is the
    // latest one at that place, or -1 if there was none. It is {R, G, B} at the link's depth, each
    // in a field of 8 bits, or of 10 at 30 bpp.
    import "DPI-C" function void pf_dpi_decode(chandle model, int word);
    import "DPI-C" function int pf_dpi_decoded_pixel(chandle model, int x, int y);

    // Ends the decoding and prints a summary. The result is for `must`: it names any wrong word or
    // fault, and also a model that was given nothing to check.
    import "DPI-C" function string pf_dpi_finish(chandle model);

    function automatic void must(string problem);
        if (problem != "") $fatal(1, "packframe: %s", problem);
    endfunction

    // An int would turn x and z into 0, which may be the right value. The model takes -1 for them.
    function automatic int known(logic [9:0] word);
        return $isunknown(word) ? -1 : int'(word);
    endfunction
endpackage
