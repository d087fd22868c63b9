// Module ffht_p7_n16: the finite field Hartley transform of length 16 modulo 7
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = 2+4j
//
// The signal v lies in GF(7).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 7 -n 16 --algorithm paper
//
// Ports
//   clk, rst        Rising edge. rst is synchronous and active high: one clock of it drops
//                   every block in flight, and out_valid is 0 from the next.
//   in_valid        Takes in_data. It may drop on any clock.
//   out_valid       out_data holds a result. There is no back-pressure.
//   Reset once before use. No combinational path runs from an input to an output.
//
// Packing
//   A block is 1 beat of 16 lanes, in natural order on both sides.
//   Input lane i is in_data[i*3 +: 3].
//   Word c of output lane i is out_data[(i*2 + c)*3 +: 3].
//   An element's real word comes first, then its j word.
//   Words are below 7. A larger input word corrupts its own block and no other.
//
// Timing
//   The latency is 4 clocks from first beat in to first beat out, with no gaps.
//   Blocks may follow each other at once, and the last comes out with no further input.
//
// Proved
//   At generation: the netlist's results and their timing,
//   for every valid input, any gaps and any reset.
//   That proof does not read this file, which `ffht sim` compares with the reference.
//
// Inside
//   Decomposition: the published Hadamard layers.
//   It takes 52 additions and 8 multiplications.
//   Si(k) is value i of layer k, as `ffht explain` prints it. Its net is layer<k>_s<i>.
//   The ending _q1 marks a net's copy after one register. Comments give each net's range.
//   Inner words are not reduced: each is congruent to its value up to a fixed sign, offset
//   and power of two, which the cells that follow allow for. A net's comment gives that relation.

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p7_n16 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [47:0] in_data,
    output wire out_valid,
    output wire [95:0] out_data
);

  // Each table is the truth tables of its output bits, highest bit first.
  // 1*a[3:0] modulo 7
  localparam [47:0] TABLE0 = {16'h3870, 16'h264c, 16'h952a};
  // 6*a[3:0] modulo 7
  localparam [47:0] TABLE1 = {16'h870e, 16'h9932, 16'h2a54};

  // ---- Stage 1 ----

  wire [2:0] v0 = in_data[0 +: 3];
  wire [2:0] v1 = in_data[3 +: 3];
  wire [2:0] v2 = in_data[6 +: 3];
  wire [2:0] v3 = in_data[9 +: 3];
  wire [2:0] v4 = in_data[12 +: 3];
  wire [2:0] v5 = in_data[15 +: 3];
  wire [2:0] v6 = in_data[18 +: 3];
  wire [2:0] v7 = in_data[21 +: 3];
  wire [2:0] v8 = in_data[24 +: 3];
  wire [2:0] v9 = in_data[27 +: 3];
  wire [2:0] v10 = in_data[30 +: 3];
  wire [2:0] v11 = in_data[33 +: 3];
  wire [2:0] v12 = in_data[36 +: 3];
  wire [2:0] v13 = in_data[39 +: 3];
  wire [2:0] v14 = in_data[42 +: 3];
  wire [2:0] v15 = in_data[45 +: 3];

  // S0(1) = v9 - v1
  wire [2:0] layer1_s0_not = ~v1;  // = -v1 (mod 7)
  wire [3:0] layer1_s0;  // 1..13, = S0(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s0_cell (
      .a({1'd0, v9}), .b({1'd0, layer1_s0_not}), .y(layer1_s0));
  wire [2:0] layer1_s0_mod;  // 0..6, = S0(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s0_mod_cell (
      .a(layer1_s0), .y(layer1_s0_mod));

  // S1(1) = v9 + v1
  wire [3:0] layer1_s1;  // 0..12, = S1(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s1_cell (
      .a({1'd0, v1}), .b({1'd0, v9}), .y(layer1_s1));
  wire [2:0] layer1_s1_mod;  // 0..6, = S1(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s1_mod_cell (
      .a(layer1_s1), .y(layer1_s1_mod));

  // S2(1) = v10 - v2,  S4(2) = S2(1)
  wire [2:0] layer1_s2_not = ~v2;  // = -v2 (mod 7)
  wire [3:0] layer1_s2;  // 1..13, = S2(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer1_s2_cell (
      .a({1'd0, v10}), .b({1'd0, layer1_s2_not}), .y(layer1_s2));

  // S3(1) = v10 + v2
  wire [3:0] layer1_s3;  // 0..12, = S3(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s3_cell (
      .a({1'd0, v2}), .b({1'd0, v10}), .y(layer1_s3));
  wire [2:0] layer1_s3_mod;  // 0..6, = S3(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s3_mod_cell (
      .a(layer1_s3), .y(layer1_s3_mod));

  // S4(1) = v11 - v3
  wire [2:0] layer1_s4_not = ~v3;  // = -v3 (mod 7)
  wire [3:0] layer1_s4;  // 1..13, = S4(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s4_cell (
      .a({1'd0, v11}), .b({1'd0, layer1_s4_not}), .y(layer1_s4));
  wire [2:0] layer1_s4_mod;  // 0..6, = S4(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s4_mod_cell (
      .a(layer1_s4), .y(layer1_s4_mod));

  // S5(1) = v11 + v3
  wire [3:0] layer1_s5;  // 0..12, = S5(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s5_cell (
      .a({1'd0, v3}), .b({1'd0, v11}), .y(layer1_s5));
  wire [2:0] layer1_s5_mod;  // 0..6, = S5(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s5_mod_cell (
      .a(layer1_s5), .y(layer1_s5_mod));

  // S6(1) = v12 - v4
  wire [2:0] layer1_s6_not = ~v4;  // = -v4 (mod 7)
  wire [3:0] layer1_s6;  // 1..13, = S6(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s6_cell (
      .a({1'd0, v12}), .b({1'd0, layer1_s6_not}), .y(layer1_s6));
  wire [2:0] layer1_s6_mod;  // 0..6, = S6(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s6_mod_cell (
      .a(layer1_s6), .y(layer1_s6_mod));

  // S7(1) = v12 + v4
  wire [3:0] layer1_s7;  // 0..12, = S7(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s7_cell (
      .a({1'd0, v4}), .b({1'd0, v12}), .y(layer1_s7));
  wire [2:0] layer1_s7_mod;  // 0..6, = S7(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s7_mod_cell (
      .a(layer1_s7), .y(layer1_s7_mod));

  // S8(1) = v13 - v5
  wire [2:0] layer1_s8_not = ~v5;  // = -v5 (mod 7)
  wire [3:0] layer1_s8;  // 1..13, = S8(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s8_cell (
      .a({1'd0, v13}), .b({1'd0, layer1_s8_not}), .y(layer1_s8));
  wire [2:0] layer1_s8_mod;  // 0..6, = S8(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s8_mod_cell (
      .a(layer1_s8), .y(layer1_s8_mod));

  // S9(1) = v13 + v5
  wire [3:0] layer1_s9;  // 0..12, = S9(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s9_cell (
      .a({1'd0, v5}), .b({1'd0, v13}), .y(layer1_s9));
  wire [2:0] layer1_s9_mod;  // 0..6, = S9(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s9_mod_cell (
      .a(layer1_s9), .y(layer1_s9_mod));

  // S10(1) = v14 - v6,  S5(2) = S10(1)
  wire [2:0] layer1_s10_not = ~v6;  // = -v6 (mod 7)
  wire [3:0] layer1_s10;  // 1..13, = S10(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer1_s10_cell (
      .a({1'd0, v14}), .b({1'd0, layer1_s10_not}), .y(layer1_s10));

  // S11(1) = v14 + v6
  wire [3:0] layer1_s11;  // 0..12, = S11(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s11_cell (
      .a({1'd0, v6}), .b({1'd0, v14}), .y(layer1_s11));
  wire [2:0] layer1_s11_mod;  // 0..6, = S11(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s11_mod_cell (
      .a(layer1_s11), .y(layer1_s11_mod));

  // S12(1) = v15 - v7
  wire [2:0] layer1_s12_not = ~v7;  // = -v7 (mod 7)
  wire [3:0] layer1_s12;  // 1..13, = S12(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s12_cell (
      .a({1'd0, v15}), .b({1'd0, layer1_s12_not}), .y(layer1_s12));
  wire [2:0] layer1_s12_mod;  // 0..6, = S12(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s12_mod_cell (
      .a(layer1_s12), .y(layer1_s12_mod));

  // S13(1) = v15 + v7
  wire [3:0] layer1_s13;  // 0..12, = S13(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s13_cell (
      .a({1'd0, v7}), .b({1'd0, v15}), .y(layer1_s13));
  wire [2:0] layer1_s13_mod;  // 0..6, = S13(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s13_mod_cell (
      .a(layer1_s13), .y(layer1_s13_mod));

  // S14(1) = v0 - v8
  wire [2:0] layer1_s14_not = ~v8;  // = -v8 (mod 7)
  wire [3:0] layer1_s14;  // 1..13, = S14(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s14_cell (
      .a({1'd0, v0}), .b({1'd0, layer1_s14_not}), .y(layer1_s14));
  wire [2:0] layer1_s14_mod;  // 0..6, = S14(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s14_mod_cell (
      .a(layer1_s14), .y(layer1_s14_mod));

  // S15(1) = v0 + v8
  wire [3:0] layer1_s15;  // 0..12, = S15(1) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer1_s15_cell (
      .a({1'd0, v0}), .b({1'd0, v8}), .y(layer1_s15));
  wire [2:0] layer1_s15_mod;  // 0..6, = S15(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s15_mod_cell (
      .a(layer1_s15), .y(layer1_s15_mod));

  reg [2:0] layer1_s0_mod_q1;
  reg [2:0] layer1_s1_mod_q1;
  reg [3:0] layer1_s2_q1;
  reg [2:0] layer1_s3_mod_q1;
  reg [2:0] layer1_s4_mod_q1;
  reg [2:0] layer1_s5_mod_q1;
  reg [2:0] layer1_s6_mod_q1;
  reg [2:0] layer1_s7_mod_q1;
  reg [2:0] layer1_s8_mod_q1;
  reg [2:0] layer1_s9_mod_q1;
  reg [3:0] layer1_s10_q1;
  reg [2:0] layer1_s11_mod_q1;
  reg [2:0] layer1_s12_mod_q1;
  reg [2:0] layer1_s13_mod_q1;
  reg [2:0] layer1_s14_mod_q1;
  reg [2:0] layer1_s15_mod_q1;
  always @(posedge clk) begin
    layer1_s0_mod_q1 <= layer1_s0_mod;
    layer1_s1_mod_q1 <= layer1_s1_mod;
    layer1_s2_q1 <= layer1_s2;
    layer1_s3_mod_q1 <= layer1_s3_mod;
    layer1_s4_mod_q1 <= layer1_s4_mod;
    layer1_s5_mod_q1 <= layer1_s5_mod;
    layer1_s6_mod_q1 <= layer1_s6_mod;
    layer1_s7_mod_q1 <= layer1_s7_mod;
    layer1_s8_mod_q1 <= layer1_s8_mod;
    layer1_s9_mod_q1 <= layer1_s9_mod;
    layer1_s10_q1 <= layer1_s10;
    layer1_s11_mod_q1 <= layer1_s11_mod;
    layer1_s12_mod_q1 <= layer1_s12_mod;
    layer1_s13_mod_q1 <= layer1_s13_mod;
    layer1_s14_mod_q1 <= layer1_s14_mod;
    layer1_s15_mod_q1 <= layer1_s15_mod;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // S2(1) = v10 - v2,  S4(2) = S2(1)
  wire [2:0] layer1_s2_mod;  // 0..6, = S2(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s2_mod_cell (
      .a(layer1_s2_q1), .y(layer1_s2_mod));

  // S10(1) = v14 - v6,  S5(2) = S10(1)
  wire [2:0] layer1_s10_mod;  // 0..6, = S10(1) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s10_mod_cell (
      .a(layer1_s10_q1), .y(layer1_s10_mod));

  // S0(2) = S4(1) - S0(1),  S0(3) = S0(2)
  wire [2:0] layer2_s0_not = ~layer1_s0_mod_q1;  // = -S0(1) (mod 7)
  wire [3:0] layer2_s0;  // 1..13, = S0(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s0_cell (
      .a({1'd0, layer1_s4_mod_q1}), .b({1'd0, layer2_s0_not}), .y(layer2_s0));
  wire [2:0] layer2_s0_mod;  // 0..6, = S0(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s0_mod_cell (
      .a(layer2_s0), .y(layer2_s0_mod));

  // S1(2) = S4(1) + S0(1),  S1(3) = S1(2)
  wire [3:0] layer2_s1;  // 0..12, = S1(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s1_cell (
      .a({1'd0, layer1_s0_mod_q1}), .b({1'd0, layer1_s4_mod_q1}), .y(layer2_s1));
  wire [2:0] layer2_s1_mod;  // 0..6, = S1(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s1_mod_cell (
      .a(layer2_s1), .y(layer2_s1_mod));

  // S2(2) = S9(1) - S1(1),  S4(3) = S2(2)
  wire [2:0] layer2_s2_not = ~layer1_s1_mod_q1;  // = -S1(1) (mod 7)
  wire [3:0] layer2_s2;  // 1..13, = S2(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer2_s2_cell (
      .a({1'd0, layer1_s9_mod_q1}), .b({1'd0, layer2_s2_not}), .y(layer2_s2));

  // S3(2) = S9(1) + S1(1)
  wire [3:0] layer2_s3;  // 0..12, = S3(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s3_cell (
      .a({1'd0, layer1_s1_mod_q1}), .b({1'd0, layer1_s9_mod_q1}), .y(layer2_s3));
  wire [2:0] layer2_s3_mod;  // 0..6, = S3(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s3_mod_cell (
      .a(layer2_s3), .y(layer2_s3_mod));

  // S6(2) = S11(1) - S3(1)
  wire [2:0] layer2_s6_not = ~layer1_s3_mod_q1;  // = -S3(1) (mod 7)
  wire [3:0] layer2_s6;  // 1..13, = S6(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s6_cell (
      .a({1'd0, layer1_s11_mod_q1}), .b({1'd0, layer2_s6_not}), .y(layer2_s6));
  wire [2:0] layer2_s6_mod;  // 0..6, = S6(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s6_mod_cell (
      .a(layer2_s6), .y(layer2_s6_mod));

  // S7(2) = S11(1) + S3(1)
  wire [3:0] layer2_s7;  // 0..12, = S7(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s7_cell (
      .a({1'd0, layer1_s3_mod_q1}), .b({1'd0, layer1_s11_mod_q1}), .y(layer2_s7));
  wire [2:0] layer2_s7_mod;  // 0..6, = S7(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s7_mod_cell (
      .a(layer2_s7), .y(layer2_s7_mod));

  // S8(2) = S12(1) - S8(1),  S2(3) = S8(2)
  wire [2:0] layer2_s8_not = ~layer1_s8_mod_q1;  // = -S8(1) (mod 7)
  wire [3:0] layer2_s8;  // 1..13, = S8(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s8_cell (
      .a({1'd0, layer1_s12_mod_q1}), .b({1'd0, layer2_s8_not}), .y(layer2_s8));
  wire [2:0] layer2_s8_mod;  // 0..6, = S8(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s8_mod_cell (
      .a(layer2_s8), .y(layer2_s8_mod));

  // S9(2) = S12(1) + S8(1),  S3(3) = S9(2)
  wire [3:0] layer2_s9;  // 0..12, = S9(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s9_cell (
      .a({1'd0, layer1_s8_mod_q1}), .b({1'd0, layer1_s12_mod_q1}), .y(layer2_s9));
  wire [2:0] layer2_s9_mod;  // 0..6, = S9(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s9_mod_cell (
      .a(layer2_s9), .y(layer2_s9_mod));

  // S10(2) = S13(1) - S5(1),  S5(3) = S10(2)
  wire [2:0] layer2_s10_not = ~layer1_s5_mod_q1;  // = -S5(1) (mod 7)
  wire [3:0] layer2_s10;  // 1..13, = S10(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer2_s10_cell (
      .a({1'd0, layer1_s13_mod_q1}), .b({1'd0, layer2_s10_not}), .y(layer2_s10));

  // S11(2) = S13(1) + S5(1)
  wire [3:0] layer2_s11;  // 0..12, = S11(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s11_cell (
      .a({1'd0, layer1_s5_mod_q1}), .b({1'd0, layer1_s13_mod_q1}), .y(layer2_s11));
  wire [2:0] layer2_s11_mod;  // 0..6, = S11(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s11_mod_cell (
      .a(layer2_s11), .y(layer2_s11_mod));

  // S12(2) = S14(1) - S6(1)
  wire [2:0] layer2_s12_not = ~layer1_s6_mod_q1;  // = -S6(1) (mod 7)
  wire [3:0] layer2_s12;  // 1..13, = S12(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s12_cell (
      .a({1'd0, layer1_s14_mod_q1}), .b({1'd0, layer2_s12_not}), .y(layer2_s12));
  wire [2:0] layer2_s12_mod;  // 0..6, = S12(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s12_mod_cell (
      .a(layer2_s12), .y(layer2_s12_mod));

  // S13(2) = S14(1) + S6(1)
  wire [3:0] layer2_s13;  // 0..12, = S13(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s13_cell (
      .a({1'd0, layer1_s6_mod_q1}), .b({1'd0, layer1_s14_mod_q1}), .y(layer2_s13));
  wire [2:0] layer2_s13_mod;  // 0..6, = S13(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s13_mod_cell (
      .a(layer2_s13), .y(layer2_s13_mod));

  // S14(2) = S15(1) - S7(1)
  wire [2:0] layer2_s14_not = ~layer1_s7_mod_q1;  // = -S7(1) (mod 7)
  wire [3:0] layer2_s14;  // 1..13, = S14(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s14_cell (
      .a({1'd0, layer1_s15_mod_q1}), .b({1'd0, layer2_s14_not}), .y(layer2_s14));
  wire [2:0] layer2_s14_mod;  // 0..6, = S14(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s14_mod_cell (
      .a(layer2_s14), .y(layer2_s14_mod));

  // S15(2) = S15(1) + S7(1)
  wire [3:0] layer2_s15;  // 0..12, = S15(2) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer2_s15_cell (
      .a({1'd0, layer1_s7_mod_q1}), .b({1'd0, layer1_s15_mod_q1}), .y(layer2_s15));
  wire [2:0] layer2_s15_mod;  // 0..6, = S15(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s15_mod_cell (
      .a(layer2_s15), .y(layer2_s15_mod));

  reg [2:0] layer1_s2_mod_q1;
  reg [2:0] layer1_s10_mod_q1;
  reg [2:0] layer2_s0_mod_q1;
  reg [2:0] layer2_s1_mod_q1;
  reg [3:0] layer2_s2_q1;
  reg [2:0] layer2_s3_mod_q1;
  reg [2:0] layer2_s6_mod_q1;
  reg [2:0] layer2_s7_mod_q1;
  reg [2:0] layer2_s8_mod_q1;
  reg [2:0] layer2_s9_mod_q1;
  reg [3:0] layer2_s10_q1;
  reg [2:0] layer2_s11_mod_q1;
  reg [2:0] layer2_s12_mod_q1;
  reg [2:0] layer2_s13_mod_q1;
  reg [2:0] layer2_s14_mod_q1;
  reg [2:0] layer2_s15_mod_q1;
  always @(posedge clk) begin
    layer1_s2_mod_q1 <= layer1_s2_mod;
    layer1_s10_mod_q1 <= layer1_s10_mod;
    layer2_s0_mod_q1 <= layer2_s0_mod;
    layer2_s1_mod_q1 <= layer2_s1_mod;
    layer2_s2_q1 <= layer2_s2;
    layer2_s3_mod_q1 <= layer2_s3_mod;
    layer2_s6_mod_q1 <= layer2_s6_mod;
    layer2_s7_mod_q1 <= layer2_s7_mod;
    layer2_s8_mod_q1 <= layer2_s8_mod;
    layer2_s9_mod_q1 <= layer2_s9_mod;
    layer2_s10_q1 <= layer2_s10;
    layer2_s11_mod_q1 <= layer2_s11_mod;
    layer2_s12_mod_q1 <= layer2_s12_mod;
    layer2_s13_mod_q1 <= layer2_s13_mod;
    layer2_s14_mod_q1 <= layer2_s14_mod;
    layer2_s15_mod_q1 <= layer2_s15_mod;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Stage 3 ----

  // S2(2) = S9(1) - S1(1),  S4(3) = S2(2)
  wire [2:0] layer2_s2_mod;  // 0..6, = S2(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s2_mod_cell (
      .a(layer2_s2_q1), .y(layer2_s2_mod));

  // S10(2) = S13(1) - S5(1),  S5(3) = S10(2)
  wire [2:0] layer2_s10_mod;  // 0..6, = S10(2) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer2_s10_mod_cell (
      .a(layer2_s10_q1), .y(layer2_s10_mod));

  // S6(3) = S11(2) - S3(2)
  wire [2:0] layer3_s6_not = ~layer2_s3_mod_q1;  // = -S3(2) (mod 7)
  wire [3:0] layer3_s6;  // 1..13, = S6(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s6_cell (
      .a({1'd0, layer2_s11_mod_q1}), .b({1'd0, layer3_s6_not}), .y(layer3_s6));
  wire [2:0] layer3_s6_mod;  // 0..6, = S6(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s6_mod_cell (
      .a(layer3_s6), .y(layer3_s6_mod));

  // S7(3) = S11(2) + S3(2)
  wire [3:0] layer3_s7;  // 0..12, = S7(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s7_cell (
      .a({1'd0, layer2_s3_mod_q1}), .b({1'd0, layer2_s11_mod_q1}), .y(layer3_s7));
  wire [2:0] layer3_s7_mod;  // 0..6, = S7(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s7_mod_cell (
      .a(layer3_s7), .y(layer3_s7_mod));

  // S8(3) = S12(2) - 4 S4(2)
  wire [2:0] layer3_s8_not = ~layer1_s2_mod_q1;  // = -S2(1) (mod 7)
  wire [3:0] layer3_s8;  // 0..13, = S8(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s8_cell (
      .a({1'd0, layer2_s12_mod_q1}), .b({1'd0, layer3_s8_not[0], layer3_s8_not[2:1]}), .y(layer3_s8));

  // S9(3) = S12(2) + 4 S4(2)
  wire [3:0] layer3_s9;  // 0..12, = S9(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s9_cell (
      .a({1'd0, layer1_s2_mod_q1[0], layer1_s2_mod_q1[2:1]}), .b({1'd0, layer2_s12_mod_q1}), .y(layer3_s9));

  // S10(3) = S13(2) - 4 S5(2)
  wire [2:0] layer3_s10_not = ~layer1_s10_mod_q1;  // = -S10(1) (mod 7)
  wire [3:0] layer3_s10;  // 0..13, = S10(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s10_cell (
      .a({1'd0, layer2_s13_mod_q1}), .b({1'd0, layer3_s10_not[0], layer3_s10_not[2:1]}), .y(layer3_s10));

  // S11(3) = S13(2) + 4 S5(2)
  wire [3:0] layer3_s11;  // 0..12, = S11(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s11_cell (
      .a({1'd0, layer1_s10_mod_q1[0], layer1_s10_mod_q1[2:1]}), .b({1'd0, layer2_s13_mod_q1}), .y(layer3_s11));

  // S12(3) = S14(2) - S6(2)
  wire [2:0] layer3_s12_not = ~layer2_s6_mod_q1;  // = -S6(2) (mod 7)
  wire [3:0] layer3_s12;  // 1..13, = S12(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s12_cell (
      .a({1'd0, layer2_s14_mod_q1}), .b({1'd0, layer3_s12_not}), .y(layer3_s12));
  wire [2:0] layer3_s12_mod;  // 0..6, = S12(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s12_mod_cell (
      .a(layer3_s12), .y(layer3_s12_mod));

  // S13(3) = S14(2) + S6(2)
  wire [3:0] layer3_s13;  // 0..12, = S13(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s13_cell (
      .a({1'd0, layer2_s6_mod_q1}), .b({1'd0, layer2_s14_mod_q1}), .y(layer3_s13));
  wire [2:0] layer3_s13_mod;  // 0..6, = S13(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s13_mod_cell (
      .a(layer3_s13), .y(layer3_s13_mod));

  // S14(3) = S15(2) - S7(2)
  wire [2:0] layer3_s14_not = ~layer2_s7_mod_q1;  // = -S7(2) (mod 7)
  wire [3:0] layer3_s14;  // 1..13, = S14(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s14_cell (
      .a({1'd0, layer2_s15_mod_q1}), .b({1'd0, layer3_s14_not}), .y(layer3_s14));
  wire [2:0] layer3_s14_mod;  // 0..6, = S14(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s14_mod_cell (
      .a(layer3_s14), .y(layer3_s14_mod));

  // S15(3) = S15(2) + S7(2)
  wire [3:0] layer3_s15;  // 0..12, = S15(3) (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) layer3_s15_cell (
      .a({1'd0, layer2_s7_mod_q1}), .b({1'd0, layer2_s15_mod_q1}), .y(layer3_s15));
  wire [2:0] layer3_s15_mod;  // 0..6, = S15(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s15_mod_cell (
      .a(layer3_s15), .y(layer3_s15_mod));

  // V1 = 5j S1(3) + 6j S2(3) + S8(3),  V9 = 2j S1(3) + j S2(3) + S8(3)
  wire [3:0] post_V1_j;  // 0..12, = -Im V1 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) post_V1_j_cell (
      .a({1'd0, layer2_s1_mod_q1[1:0], layer2_s1_mod_q1[2]}), .b({1'd0, layer2_s8_mod_q1}), .y(post_V1_j));

  // V3 = 2j S0(3) + j S3(3) + S10(3),  V11 = 5j S0(3) + 6j S3(3) + S10(3)
  wire [3:0] post_V3_j;  // 0..12, = Im V3 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) post_V3_j_cell (
      .a({1'd0, layer2_s0_mod_q1[1:0], layer2_s0_mod_q1[2]}), .b({1'd0, layer2_s9_mod_q1}), .y(post_V3_j));

  // V5 = j S1(3) + 5j S2(3) + S9(3),  V13 = 6j S1(3) + 2j S2(3) + S9(3)
  wire [2:0] post_V5_j_not = ~layer2_s8_mod_q1;  // = -S8(2) (mod 7)
  wire [3:0] post_V5_j;  // 0..13, = Im V5 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) post_V5_j_cell (
      .a({1'd0, layer2_s1_mod_q1}), .b({1'd0, post_V5_j_not[1:0], post_V5_j_not[2]}), .y(post_V5_j));

  // V7 = j S0(3) + 5j S3(3) + S11(3),  V15 = 6j S0(3) + 2j S3(3) + S11(3)
  wire [2:0] post_V7_j_not = ~layer2_s9_mod_q1;  // = -S9(2) (mod 7)
  wire [3:0] post_V7_j;  // 0..13, = Im V7 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4), .TOP_LUT(1)) post_V7_j_cell (
      .a({1'd0, layer2_s0_mod_q1}), .b({1'd0, post_V7_j_not[1:0], post_V7_j_not[2]}), .y(post_V7_j));

  reg [2:0] layer2_s2_mod_q1;
  reg [2:0] layer2_s10_mod_q1;
  reg [2:0] layer3_s6_mod_q1;
  reg [2:0] layer3_s7_mod_q1;
  reg [3:0] layer3_s8_q1;
  reg [3:0] layer3_s9_q1;
  reg [3:0] layer3_s10_q1;
  reg [3:0] layer3_s11_q1;
  reg [2:0] layer3_s12_mod_q1;
  reg [2:0] layer3_s13_mod_q1;
  reg [2:0] layer3_s14_mod_q1;
  reg [2:0] layer3_s15_mod_q1;
  reg [3:0] post_V1_j_q1;
  reg [3:0] post_V3_j_q1;
  reg [3:0] post_V5_j_q1;
  reg [3:0] post_V7_j_q1;
  always @(posedge clk) begin
    layer2_s2_mod_q1 <= layer2_s2_mod;
    layer2_s10_mod_q1 <= layer2_s10_mod;
    layer3_s6_mod_q1 <= layer3_s6_mod;
    layer3_s7_mod_q1 <= layer3_s7_mod;
    layer3_s8_q1 <= layer3_s8;
    layer3_s9_q1 <= layer3_s9;
    layer3_s10_q1 <= layer3_s10;
    layer3_s11_q1 <= layer3_s11;
    layer3_s12_mod_q1 <= layer3_s12_mod;
    layer3_s13_mod_q1 <= layer3_s13_mod;
    layer3_s14_mod_q1 <= layer3_s14_mod;
    layer3_s15_mod_q1 <= layer3_s15_mod;
    post_V1_j_q1 <= post_V1_j;
    post_V3_j_q1 <= post_V3_j;
    post_V5_j_q1 <= post_V5_j;
    post_V7_j_q1 <= post_V7_j;
  end
  reg [0:0] in_valid_q3;
  always @(posedge clk) if (rst) in_valid_q3 <= 1'b0; else in_valid_q3 <= in_valid_q2;

  // ---- Stage 4 ----

  // S8(3) = S12(2) - 4 S4(2)
  wire [2:0] layer3_s8_mod;  // 0..6, = S8(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s8_mod_cell (
      .a(layer3_s8_q1), .y(layer3_s8_mod));

  // S9(3) = S12(2) + 4 S4(2)
  wire [2:0] layer3_s9_mod;  // 0..6, = S9(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s9_mod_cell (
      .a(layer3_s9_q1), .y(layer3_s9_mod));

  // S10(3) = S13(2) - 4 S5(2)
  wire [2:0] layer3_s10_mod;  // 0..6, = S10(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s10_mod_cell (
      .a(layer3_s10_q1), .y(layer3_s10_mod));

  // S11(3) = S13(2) + 4 S5(2)
  wire [2:0] layer3_s11_mod;  // 0..6, = S11(3) (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer3_s11_mod_cell (
      .a(layer3_s11_q1), .y(layer3_s11_mod));

  // V0 = S7(3) + S15(3)
  wire [3:0] post_V0;  // 0..12, = Re V0 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V0_cell (
      .a({1'd0, layer3_s7_mod_q1}), .b({1'd0, layer3_s15_mod_q1}), .y(post_V0));
  wire [2:0] post_V0_mod;  // 0..6, = Re V0 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V0_mod_cell (
      .a(post_V0), .y(post_V0_mod));

  // V2 = 3 S4(3) + S12(3)
  wire [2:0] post_V2_not = ~layer2_s2_mod_q1;  // = -S2(2) (mod 7)
  wire [3:0] post_V2;  // 0..13, = Re V2 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V2_cell (
      .a({1'd0, layer3_s12_mod_q1}), .b({1'd0, post_V2_not[0], post_V2_not[2:1]}), .y(post_V2));
  wire [2:0] post_V2_mod;  // 0..6, = Re V2 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V2_mod_cell (
      .a(post_V2), .y(post_V2_mod));

  // V4 = 6 S6(3) + S14(3)
  wire [2:0] post_V4_not = ~layer3_s6_mod_q1;  // = -S6(3) (mod 7)
  wire [3:0] post_V4;  // 1..13, = Re V4 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V4_cell (
      .a({1'd0, layer3_s14_mod_q1}), .b({1'd0, post_V4_not}), .y(post_V4));
  wire [2:0] post_V4_mod;  // 0..6, = Re V4 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V4_mod_cell (
      .a(post_V4), .y(post_V4_mod));

  // V6 = 3 S5(3) + S13(3)
  wire [2:0] post_V6_not = ~layer2_s10_mod_q1;  // = -S10(2) (mod 7)
  wire [3:0] post_V6;  // 0..13, = Re V6 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V6_cell (
      .a({1'd0, layer3_s13_mod_q1}), .b({1'd0, post_V6_not[0], post_V6_not[2:1]}), .y(post_V6));
  wire [2:0] post_V6_mod;  // 0..6, = Re V6 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V6_mod_cell (
      .a(post_V6), .y(post_V6_mod));

  // V8 = 6 S7(3) + S15(3)
  wire [2:0] post_V8_not = ~layer3_s7_mod_q1;  // = -S7(3) (mod 7)
  wire [3:0] post_V8;  // 1..13, = Re V8 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V8_cell (
      .a({1'd0, layer3_s15_mod_q1}), .b({1'd0, post_V8_not}), .y(post_V8));
  wire [2:0] post_V8_mod;  // 0..6, = Re V8 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V8_mod_cell (
      .a(post_V8), .y(post_V8_mod));

  // V10 = 4 S4(3) + S12(3)
  wire [3:0] post_V10;  // 0..12, = Re V10 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V10_cell (
      .a({1'd0, layer2_s2_mod_q1[0], layer2_s2_mod_q1[2:1]}), .b({1'd0, layer3_s12_mod_q1}), .y(post_V10));
  wire [2:0] post_V10_mod;  // 0..6, = Re V10 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V10_mod_cell (
      .a(post_V10), .y(post_V10_mod));

  // V12 = S6(3) + S14(3)
  wire [3:0] post_V12;  // 0..12, = Re V12 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V12_cell (
      .a({1'd0, layer3_s6_mod_q1}), .b({1'd0, layer3_s14_mod_q1}), .y(post_V12));
  wire [2:0] post_V12_mod;  // 0..6, = Re V12 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V12_mod_cell (
      .a(post_V12), .y(post_V12_mod));

  // V14 = 4 S5(3) + S13(3)
  wire [3:0] post_V14;  // 0..12, = Re V14 (mod 7)
  ffht_p7_n16_add #(.WIDTH(4)) post_V14_cell (
      .a({1'd0, layer2_s10_mod_q1[0], layer2_s10_mod_q1[2:1]}), .b({1'd0, layer3_s13_mod_q1}), .y(post_V14));
  wire [2:0] post_V14_mod;  // 0..6, = Re V14 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V14_mod_cell (
      .a(post_V14), .y(post_V14_mod));

  // Im V1 for the output port
  wire [2:0] out_V1_j_mod;  // 0..6, = Im V1 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE1)) out_V1_j_mod_cell (
      .a(post_V1_j_q1), .y(out_V1_j_mod));

  // Im V3 for the output port
  wire [2:0] out_V3_j_mod;  // 0..6, = Im V3 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) out_V3_j_mod_cell (
      .a(post_V3_j_q1), .y(out_V3_j_mod));

  // Im V5 for the output port
  wire [2:0] out_V5_j_mod;  // 0..6, = Im V5 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) out_V5_j_mod_cell (
      .a(post_V5_j_q1), .y(out_V5_j_mod));

  // Im V7 for the output port
  wire [2:0] out_V7_j_mod;  // 0..6, = Im V7 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) out_V7_j_mod_cell (
      .a(post_V7_j_q1), .y(out_V7_j_mod));

  // Im V9 for the output port
  wire [2:0] out_V9_j_mod;  // 0..6, = Im V9 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) out_V9_j_mod_cell (
      .a(post_V1_j_q1), .y(out_V9_j_mod));

  // Im V11 for the output port
  wire [2:0] out_V11_j_mod;  // 0..6, = Im V11 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE1)) out_V11_j_mod_cell (
      .a(post_V3_j_q1), .y(out_V11_j_mod));

  // Im V13 for the output port
  wire [2:0] out_V13_j_mod;  // 0..6, = Im V13 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE1)) out_V13_j_mod_cell (
      .a(post_V5_j_q1), .y(out_V13_j_mod));

  // Im V15 for the output port
  wire [2:0] out_V15_j_mod;  // 0..6, = Im V15 (mod 7)
  ffht_p7_n16_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE1)) out_V15_j_mod_cell (
      .a(post_V7_j_q1), .y(out_V15_j_mod));

  reg [2:0] layer3_s8_mod_q1;
  reg [2:0] layer3_s9_mod_q1;
  reg [2:0] layer3_s10_mod_q1;
  reg [2:0] layer3_s11_mod_q1;
  reg [2:0] post_V0_mod_q1;
  reg [2:0] post_V2_mod_q1;
  reg [2:0] post_V4_mod_q1;
  reg [2:0] post_V6_mod_q1;
  reg [2:0] post_V8_mod_q1;
  reg [2:0] post_V10_mod_q1;
  reg [2:0] post_V12_mod_q1;
  reg [2:0] post_V14_mod_q1;
  reg [2:0] out_V1_j_mod_q1;
  reg [2:0] out_V3_j_mod_q1;
  reg [2:0] out_V5_j_mod_q1;
  reg [2:0] out_V7_j_mod_q1;
  reg [2:0] out_V9_j_mod_q1;
  reg [2:0] out_V11_j_mod_q1;
  reg [2:0] out_V13_j_mod_q1;
  reg [2:0] out_V15_j_mod_q1;
  always @(posedge clk) begin
    layer3_s8_mod_q1 <= layer3_s8_mod;
    layer3_s9_mod_q1 <= layer3_s9_mod;
    layer3_s10_mod_q1 <= layer3_s10_mod;
    layer3_s11_mod_q1 <= layer3_s11_mod;
    post_V0_mod_q1 <= post_V0_mod;
    post_V2_mod_q1 <= post_V2_mod;
    post_V4_mod_q1 <= post_V4_mod;
    post_V6_mod_q1 <= post_V6_mod;
    post_V8_mod_q1 <= post_V8_mod;
    post_V10_mod_q1 <= post_V10_mod;
    post_V12_mod_q1 <= post_V12_mod;
    post_V14_mod_q1 <= post_V14_mod;
    out_V1_j_mod_q1 <= out_V1_j_mod;
    out_V3_j_mod_q1 <= out_V3_j_mod;
    out_V5_j_mod_q1 <= out_V5_j_mod;
    out_V7_j_mod_q1 <= out_V7_j_mod;
    out_V9_j_mod_q1 <= out_V9_j_mod;
    out_V11_j_mod_q1 <= out_V11_j_mod;
    out_V13_j_mod_q1 <= out_V13_j_mod;
    out_V15_j_mod_q1 <= out_V15_j_mod;
  end
  reg [0:0] in_valid_q4;
  always @(posedge clk) if (rst) in_valid_q4 <= 1'b0; else in_valid_q4 <= in_valid_q3;

  // ---- Outputs ----

  assign out_valid = in_valid_q4;
  assign out_data[0 +: 3] = post_V0_mod_q1;
  assign out_data[3 +: 3] = 3'd0;
  assign out_data[6 +: 3] = layer3_s8_mod_q1;
  assign out_data[9 +: 3] = out_V1_j_mod_q1;
  assign out_data[12 +: 3] = post_V2_mod_q1;
  assign out_data[15 +: 3] = 3'd0;
  assign out_data[18 +: 3] = layer3_s10_mod_q1;
  assign out_data[21 +: 3] = out_V3_j_mod_q1;
  assign out_data[24 +: 3] = post_V4_mod_q1;
  assign out_data[27 +: 3] = 3'd0;
  assign out_data[30 +: 3] = layer3_s9_mod_q1;
  assign out_data[33 +: 3] = out_V5_j_mod_q1;
  assign out_data[36 +: 3] = post_V6_mod_q1;
  assign out_data[39 +: 3] = 3'd0;
  assign out_data[42 +: 3] = layer3_s11_mod_q1;
  assign out_data[45 +: 3] = out_V7_j_mod_q1;
  assign out_data[48 +: 3] = post_V8_mod_q1;
  assign out_data[51 +: 3] = 3'd0;
  assign out_data[54 +: 3] = layer3_s8_mod_q1;
  assign out_data[57 +: 3] = out_V9_j_mod_q1;
  assign out_data[60 +: 3] = post_V10_mod_q1;
  assign out_data[63 +: 3] = 3'd0;
  assign out_data[66 +: 3] = layer3_s10_mod_q1;
  assign out_data[69 +: 3] = out_V11_j_mod_q1;
  assign out_data[72 +: 3] = post_V12_mod_q1;
  assign out_data[75 +: 3] = 3'd0;
  assign out_data[78 +: 3] = layer3_s9_mod_q1;
  assign out_data[81 +: 3] = out_V13_j_mod_q1;
  assign out_data[84 +: 3] = post_V14_mod_q1;
  assign out_data[87 +: 3] = 3'd0;
  assign out_data[90 +: 3] = layer3_s11_mod_q1;
  assign out_data[93 +: 3] = out_V15_j_mod_q1;
endmodule

// y = a + b, or with INVERT, a + ~b, which is a - b - 1.
// The low CHAIN bits use the carry chain. The rest are plain logic, where that is smaller.
// TOP_LUT, for an adder all on the chain, changes no result. It flips the top bit before and after,
// which keeps a LUT on a bare carry out, so that the register that follows can share its cell.
module ffht_p7_n16_add #(
    parameter WIDTH = 4,
    parameter INVERT = 0,
    parameter TOP_LUT = 0,
    parameter CHAIN = WIDTH
) (
    input  wire [WIDTH-1:0] a,
    input  wire [WIDTH-1:0] b,
    output wire [WIDTH-1:0] y
);
  // The chain's top bit, where the plain logic starts.
  localparam TOP = CHAIN > 0 ? CHAIN - 1 : 0;

  function [WIDTH-1:TOP] ripple(input [WIDTH-1:TOP] left, input [WIDTH-1:TOP] right, input carry_in);
    integer i;
    reg carry;
    begin
      carry = carry_in;
      for (i = TOP; i < WIDTH; i = i + 1) begin
        ripple[i] = left[i] ^ right[i] ^ carry;
        carry = left[i] ^ right[i] ? carry : left[i];
      end
    end
  endfunction

  wire [TOP:0] sum;
  generate
    if (CHAIN > 0) begin : chain
      // The spare bit below keeps synthesis from merging adders in a row into a larger carry-save tree.
      wire unused_spare;
      wire [TOP:0] flipped;
      wire [TOP:0] flip = TOP_LUT != 0 ? {CHAIN{b[0]}} & ~({CHAIN{1'b1}} >> 1) : {CHAIN{1'b0}};
      assign {flipped, unused_spare} = INVERT != 0 ? {a[TOP:0] ^ flip, 1'b0} - {b[TOP:0], 1'b1}
                                                   : {a[TOP:0] ^ flip, 1'b0} + {b[TOP:0], 1'b0};
      assign sum = flipped ^ flip;
    end else begin : no_chain
      assign sum = INVERT != 0 ? a[0] ^ ~b[0] : a[0] ^ b[0];
    end

    if (TOP + 1 < WIDTH) begin : in_logic
      wire [WIDTH-1:TOP] addend = INVERT != 0 ? ~b[WIDTH-1:TOP] : b[WIDTH-1:TOP];
      // The carry into the chain's top bit shows in its sum.
      wire carry = CHAIN > 0 ? sum[TOP] ^ a[TOP] ^ addend[TOP] : 1'b0;
      wire unused_again;
      assign {y[WIDTH-1:TOP+1], unused_again} = ripple(a[WIDTH-1:TOP], addend, carry);
    end
  endgenerate
  assign y[TOP:0] = sum;
endmodule

// Bit i of y is bit a of the i-th truth table.
module ffht_p7_n16_table #(
    parameter INPUTS = 1,
    parameter WIDTH = 1,
    parameter [(WIDTH<<INPUTS)-1:0] TRUTH = 0
) (
    input  wire [INPUTS-1:0] a,
    output wire [WIDTH-1:0] y
);
  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : output_bit
      wire [(1<<INPUTS)-1:0] column = TRUTH[(i<<INPUTS) +: (1<<INPUTS)];
      assign y[i] = column[a];
    end
  endgenerate
endmodule

/* verilator lint_on DECLFILENAME */
`default_nettype wire
