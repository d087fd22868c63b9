// Module ffht_p31_n16: the finite field Hartley transform of length 16 modulo 31
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = 7+13j
//
// The signal v lies in GF(31).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 31 -n 16 --algorithm paper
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
//   Input lane i is in_data[i*5 +: 5].
//   Output lane i is out_data[i*5 +: 5].
//   Words are below 31. A larger input word corrupts its own block and no other.
//
// Timing
//   The latency is 6 clocks from first beat in to first beat out, with no gaps.
//   Blocks may follow each other at once, and the last comes out with no further input.
//
// Proved
//   At generation: the netlist's results and their timing,
//   for every valid input, any gaps and any reset.
//   That proof does not read this file, which `ffht sim` compares with the reference.
//
// Inside
//   Decomposition: the published Hadamard layers; factors moved in the tuned logic.
//   It takes 60 additions and 12 multiplications.
//   Si(k) is value i of layer k, as `ffht explain` prints it. Its net is layer<k>_s<i>.
//   The ending _q1 marks a net's copy after one register. Comments give each net's range.
//   Inner words are not reduced: each is congruent to its value up to a fixed sign, offset
//   and factor, which the cells that follow allow for. A net's comment gives that relation.

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p31_n16 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [79:0] in_data,
    output wire out_valid,
    output wire [79:0] out_data
);

  // Each table is the truth tables of its output bits, highest bit first.
  // 20*a[3:0] + 11 modulo 31
  localparam [79:0] TABLE0 = {16'h25b4, 16'h4c99, 16'h6a54, 16'h38e1, 16'hb6d9};
  // 10*a[2:0] modulo 31
  localparam [39:0] TABLE1 = {8'h6c, 8'hda, 8'h4c, 8'h2a, 8'h70};
  // 20*a[3:0] + 30 modulo 31
  localparam [79:0] TABLE2 = {16'h925b, 16'h26cd, 16'h95a9, 16'h38e3, 16'h2492};
  // 1*a[3:0] + 25 modulo 31
  localparam [79:0] TABLE3 = {16'h007f, 16'hc07f, 16'h3c78, 16'h3366, 16'haad5};
  // 16*a[3:0] + 8 modulo 31
  localparam [79:0] TABLE4 = {16'haaaa, 16'hffff, 16'hff00, 16'hf0f0, 16'hcccc};
  // 1*a[3:0] + 23 modulo 31
  localparam [79:0] TABLE5 = {16'h01ff, 16'h01fe, 16'hf1e1, 16'hcd99, 16'hab55};

  // ---- Stage 1 ----

  wire [4:0] v0 = in_data[0 +: 5];
  wire [4:0] v1 = in_data[5 +: 5];
  wire [4:0] v2 = in_data[10 +: 5];
  wire [4:0] v3 = in_data[15 +: 5];
  wire [4:0] v4 = in_data[20 +: 5];
  wire [4:0] v5 = in_data[25 +: 5];
  wire [4:0] v6 = in_data[30 +: 5];
  wire [4:0] v7 = in_data[35 +: 5];
  wire [4:0] v8 = in_data[40 +: 5];
  wire [4:0] v9 = in_data[45 +: 5];
  wire [4:0] v10 = in_data[50 +: 5];
  wire [4:0] v11 = in_data[55 +: 5];
  wire [4:0] v12 = in_data[60 +: 5];
  wire [4:0] v13 = in_data[65 +: 5];
  wire [4:0] v14 = in_data[70 +: 5];
  wire [4:0] v15 = in_data[75 +: 5];

  // S0(1) = v9 - v1
  wire [4:0] layer1_s0_not = ~v1;  // = -v1 (mod 31)
  wire [5:0] layer1_s0;  // 1..61, = S0(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6)) layer1_s0_cell (
      .a({1'd0, v9}), .b({1'd0, layer1_s0_not}), .y(layer1_s0));

  // S1(1) = v9 + v1
  wire [5:0] layer1_s1;  // 0..60, = S1(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s1_cell (
      .a({1'd0, v1}), .b({1'd0, v9}), .y(layer1_s1));

  // S2(1) = v10 - v2,  S4(2) = S2(1)
  wire [4:0] layer1_s2_not = ~v2;  // = -v2 (mod 31)

  // S3(1) = v10 + v2
  wire [5:0] layer1_s3;  // 0..60, = S3(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s3_cell (
      .a({1'd0, v2}), .b({1'd0, v10}), .y(layer1_s3));

  // S4(1) = v11 - v3
  wire [4:0] layer1_s4_not = ~v3;  // = -v3 (mod 31)
  wire [5:0] layer1_s4;  // 1..61, = S4(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6)) layer1_s4_cell (
      .a({1'd0, v11}), .b({1'd0, layer1_s4_not}), .y(layer1_s4));

  // S5(1) = v11 + v3
  wire [5:0] layer1_s5;  // 0..60, = S5(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s5_cell (
      .a({1'd0, v3}), .b({1'd0, v11}), .y(layer1_s5));

  // S6(1) = v12 - v4
  wire [4:0] layer1_s6_not = ~v4;  // = -v4 (mod 31)
  wire [5:0] layer1_s6;  // 1..61, = S6(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s6_cell (
      .a({1'd0, v12}), .b({1'd0, layer1_s6_not}), .y(layer1_s6));

  // S7(1) = v12 + v4
  wire [5:0] layer1_s7;  // 0..60, = S7(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s7_cell (
      .a({1'd0, v4}), .b({1'd0, v12}), .y(layer1_s7));

  // S8(1) = v13 - v5
  wire [4:0] layer1_s8_not = ~v5;  // = -v5 (mod 31)
  wire [5:0] layer1_s8;  // 1..61, = S8(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s8_cell (
      .a({1'd0, v13}), .b({1'd0, layer1_s8_not}), .y(layer1_s8));

  // S9(1) = v13 + v5
  wire [5:0] layer1_s9;  // 0..60, = S9(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s9_cell (
      .a({1'd0, v5}), .b({1'd0, v13}), .y(layer1_s9));

  // S10(1) = v14 - v6,  S5(2) = S10(1)
  wire [4:0] layer1_s10_not = ~v6;  // = -v6 (mod 31)

  // S11(1) = v14 + v6
  wire [5:0] layer1_s11;  // 0..60, = S11(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s11_cell (
      .a({1'd0, v6}), .b({1'd0, v14}), .y(layer1_s11));

  // S12(1) = v15 - v7
  wire [4:0] layer1_s12_not = ~v7;  // = -v7 (mod 31)
  wire [5:0] layer1_s12;  // 1..61, = S12(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s12_cell (
      .a({1'd0, v15}), .b({1'd0, layer1_s12_not}), .y(layer1_s12));

  // S13(1) = v15 + v7
  wire [5:0] layer1_s13;  // 0..60, = S13(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s13_cell (
      .a({1'd0, v7}), .b({1'd0, v15}), .y(layer1_s13));

  // S14(1) = v0 - v8
  wire [4:0] layer1_s14_not = ~v8;  // = -v8 (mod 31)
  wire [5:0] layer1_s14;  // 1..61, = S14(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s14_cell (
      .a({1'd0, v0}), .b({1'd0, layer1_s14_not}), .y(layer1_s14));

  // S15(1) = v0 + v8
  wire [5:0] layer1_s15;  // 0..60, = S15(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s15_cell (
      .a({1'd0, v0}), .b({1'd0, v8}), .y(layer1_s15));

  // 6*S4(1)
  wire [4:0] layer1_s4_times6_fold;  // 0..31, = S4(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(5)) layer1_s4_times6_fold_cell (
      .a(layer1_s4[4:0]), .b({4'd0, layer1_s4[5]}), .y(layer1_s4_times6_fold));

  // 6*S0(1)
  wire [4:0] layer1_s0_times6_fold;  // 0..31, = S0(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(5)) layer1_s0_times6_fold_cell (
      .a(layer1_s0[4:0]), .b({4'd0, layer1_s0[5]}), .y(layer1_s0_times6_fold));

  reg [4:0] v10_q1;
  reg [4:0] v14_q1;
  reg [5:0] layer1_s1_q1;
  reg [4:0] layer1_s2_not_q1;
  reg [5:0] layer1_s3_q1;
  reg [5:0] layer1_s5_q1;
  reg [5:0] layer1_s6_q1;
  reg [5:0] layer1_s7_q1;
  reg [5:0] layer1_s8_q1;
  reg [5:0] layer1_s9_q1;
  reg [4:0] layer1_s10_not_q1;
  reg [5:0] layer1_s11_q1;
  reg [5:0] layer1_s12_q1;
  reg [5:0] layer1_s13_q1;
  reg [5:0] layer1_s14_q1;
  reg [5:0] layer1_s15_q1;
  reg [4:0] layer1_s4_times6_fold_q1;
  reg [4:0] layer1_s0_times6_fold_q1;
  always @(posedge clk) begin
    v10_q1 <= v10;
    v14_q1 <= v14;
    layer1_s1_q1 <= layer1_s1;
    layer1_s2_not_q1 <= layer1_s2_not;
    layer1_s3_q1 <= layer1_s3;
    layer1_s5_q1 <= layer1_s5;
    layer1_s6_q1 <= layer1_s6;
    layer1_s7_q1 <= layer1_s7;
    layer1_s8_q1 <= layer1_s8;
    layer1_s9_q1 <= layer1_s9;
    layer1_s10_not_q1 <= layer1_s10_not;
    layer1_s11_q1 <= layer1_s11;
    layer1_s12_q1 <= layer1_s12;
    layer1_s13_q1 <= layer1_s13;
    layer1_s14_q1 <= layer1_s14;
    layer1_s15_q1 <= layer1_s15;
    layer1_s4_times6_fold_q1 <= layer1_s4_times6_fold;
    layer1_s0_times6_fold_q1 <= layer1_s0_times6_fold;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // S2(1) = v10 - v2,  S4(2) = S2(1)
  wire [5:0] layer1_s2;  // 1..61, = S2(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s2_cell (
      .a({1'd0, v10_q1}), .b({1'd0, layer1_s2_not_q1}), .y(layer1_s2));

  // S10(1) = v14 - v6,  S5(2) = S10(1)
  wire [5:0] layer1_s10;  // 1..61, = S10(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s10_cell (
      .a({1'd0, v14_q1}), .b({1'd0, layer1_s10_not_q1}), .y(layer1_s10));

  // 6*S4(1)
  wire [5:0] layer1_s4_times6;  // 0..62, = 6*S4(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s4_times6_cell (
      .a({1'd0, layer1_s4_times6_fold_q1[3:0], layer1_s4_times6_fold_q1[4]}), .b({1'd0, layer1_s4_times6_fold_q1[2:0], layer1_s4_times6_fold_q1[4:3]}), .y(layer1_s4_times6));

  // 6*S0(1)
  wire [5:0] layer1_s0_times6;  // 0..62, = 6*S0(1) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer1_s0_times6_cell (
      .a({1'd0, layer1_s0_times6_fold_q1[3:0], layer1_s0_times6_fold_q1[4]}), .b({1'd0, layer1_s0_times6_fold_q1[2:0], layer1_s0_times6_fold_q1[4:3]}), .y(layer1_s0_times6));

  // S2(2) = S9(1) - S1(1),  S6(3) = S2(2)
  wire [5:0] layer2_s2_not = ~layer1_s1_q1;  // = -S1(1) + 1 (mod 31)
  wire [6:0] layer2_s2;  // 3..123, = S2(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s2_cell (
      .a({1'd0, layer1_s9_q1}), .b({1'd0, layer2_s2_not}), .y(layer2_s2));

  // S3(2) = S9(1) + S1(1)
  wire [6:0] layer2_s3;  // 0..120, = S3(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s3_cell (
      .a({1'd0, layer1_s1_q1}), .b({1'd0, layer1_s9_q1}), .y(layer2_s3));

  // S6(2) = S11(1) - S3(1)
  wire [5:0] layer2_s6_not = ~layer1_s3_q1;  // = -S3(1) + 1 (mod 31)
  wire [6:0] layer2_s6;  // 3..123, = S6(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s6_cell (
      .a({1'd0, layer1_s11_q1}), .b({1'd0, layer2_s6_not}), .y(layer2_s6));

  // S7(2) = S11(1) + S3(1)
  wire [6:0] layer2_s7;  // 0..120, = S7(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s7_cell (
      .a({1'd0, layer1_s3_q1}), .b({1'd0, layer1_s11_q1}), .y(layer2_s7));

  // S8(2) = S12(1) - S8(1)
  wire [5:0] layer2_s8_not = ~layer1_s8_q1;  // = -S8(1) + 1 (mod 31)
  wire [6:0] layer2_s8;  // 3..123, = S8(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s8_cell (
      .a({1'd0, layer1_s12_q1}), .b({1'd0, layer2_s8_not}), .y(layer2_s8));

  // S9(2) = S12(1) + S8(1)
  wire [6:0] layer2_s9;  // 2..122, = S9(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s9_cell (
      .a({1'd0, layer1_s8_q1}), .b({1'd0, layer1_s12_q1}), .y(layer2_s9));

  // S10(2) = S13(1) - S5(1),  S7(3) = S10(2)
  wire [5:0] layer2_s10_not = ~layer1_s5_q1;  // = -S5(1) + 1 (mod 31)
  wire [6:0] layer2_s10;  // 3..123, = S10(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s10_cell (
      .a({1'd0, layer1_s13_q1}), .b({1'd0, layer2_s10_not}), .y(layer2_s10));

  // S11(2) = S13(1) + S5(1)
  wire [6:0] layer2_s11;  // 0..120, = S11(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s11_cell (
      .a({1'd0, layer1_s5_q1}), .b({1'd0, layer1_s13_q1}), .y(layer2_s11));

  // S12(2) = S14(1) - S6(1)
  wire [5:0] layer2_s12_not = ~layer1_s6_q1;  // = -S6(1) + 1 (mod 31)
  wire [6:0] layer2_s12;  // 3..123, = S12(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer2_s12_cell (
      .a({1'd0, layer1_s14_q1}), .b({1'd0, layer2_s12_not}), .y(layer2_s12));

  // S13(2) = S14(1) + S6(1)
  wire [6:0] layer2_s13;  // 2..122, = S13(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer2_s13_cell (
      .a({1'd0, layer1_s6_q1}), .b({1'd0, layer1_s14_q1}), .y(layer2_s13));

  // S14(2) = S15(1) - S7(1)
  wire [5:0] layer2_s14_not = ~layer1_s7_q1;  // = -S7(1) + 1 (mod 31)
  wire [6:0] layer2_s14;  // 3..123, = S14(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s14_cell (
      .a({1'd0, layer1_s15_q1}), .b({1'd0, layer2_s14_not}), .y(layer2_s14));

  // S15(2) = S15(1) + S7(1)
  wire [6:0] layer2_s15;  // 0..120, = S15(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer2_s15_cell (
      .a({1'd0, layer1_s7_q1}), .b({1'd0, layer1_s15_q1}), .y(layer2_s15));

  // S8(3) = S12(2) - 8 S4(2)
  wire [3:0] layer3_s8_fold;  // 0..10, a partial result
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s8_fold_cell (
      .a({1'd0, layer2_s12[2:0]}), .b({2'd0, layer2_s12[6:5]}), .y(layer3_s8_fold));

  // S10(3) = S13(2) - 8 S5(2)
  wire [3:0] layer3_s10_fold;  // 0..10, a partial result
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) layer3_s10_fold_cell (
      .a({1'd0, layer2_s13[2:0]}), .b({2'd0, layer2_s13[6:5]}), .y(layer3_s10_fold));

  reg [5:0] layer1_s2_q1;
  reg [5:0] layer1_s10_q1;
  reg [5:0] layer1_s4_times6_q1;
  reg [5:0] layer1_s0_times6_q1;
  reg [6:0] layer2_s2_q1;
  reg [6:0] layer2_s3_q1;
  reg [6:0] layer2_s6_q1;
  reg [6:0] layer2_s7_q1;
  reg [6:0] layer2_s8_q1;
  reg [6:0] layer2_s9_q1;
  reg [6:0] layer2_s10_q1;
  reg [6:0] layer2_s11_q1;
  reg [1:0] layer2_s12_q1;
  reg [1:0] layer2_s13_q1;
  reg [6:0] layer2_s14_q1;
  reg [6:0] layer2_s15_q1;
  reg [3:0] layer3_s8_fold_q1;
  reg [3:0] layer3_s10_fold_q1;
  always @(posedge clk) begin
    layer1_s2_q1 <= layer1_s2;
    layer1_s10_q1 <= layer1_s10;
    layer1_s4_times6_q1 <= layer1_s4_times6;
    layer1_s0_times6_q1 <= layer1_s0_times6;
    layer2_s2_q1 <= layer2_s2;
    layer2_s3_q1 <= layer2_s3;
    layer2_s6_q1 <= layer2_s6;
    layer2_s7_q1 <= layer2_s7;
    layer2_s8_q1 <= layer2_s8;
    layer2_s9_q1 <= layer2_s9;
    layer2_s10_q1 <= layer2_s10;
    layer2_s11_q1 <= layer2_s11;
    layer2_s12_q1 <= layer2_s12[4:3];
    layer2_s13_q1 <= layer2_s13[4:3];
    layer2_s14_q1 <= layer2_s14;
    layer2_s15_q1 <= layer2_s15;
    layer3_s8_fold_q1 <= layer3_s8_fold;
    layer3_s10_fold_q1 <= layer3_s10_fold;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Stage 3 ----

  // S0(2) = S4(1) - S0(1)
  wire [5:0] layer2_s0_not = ~layer1_s0_times6_q1;  // = -6*S0(1) + 1 (mod 31)
  wire [6:0] layer2_s0;  // 1..125, = 6*S0(2) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer2_s0_cell (
      .a({1'd0, layer1_s4_times6_q1}), .b({1'd0, layer2_s0_not}), .y(layer2_s0));

  // S1(2) = S4(1) + S0(1)
  wire [6:0] layer2_s1;  // 0..124, = 6*S1(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer2_s1_cell (
      .a({1'd0, layer1_s4_times6_q1}), .b({1'd0, layer1_s0_times6_q1}), .y(layer2_s1));

  // S0(3) = S7(2) - S3(2)
  wire [6:0] layer3_s0_not = ~layer2_s7_q1;  // = -S7(2) + 3 (mod 31)
  wire [7:0] layer3_s0;  // 7..247, = -S0(3) + 3 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s0_cell (
      .a({1'd0, layer2_s3_q1}), .b({1'd0, layer3_s0_not}), .y(layer3_s0));

  // S1(3) = S7(2) + S3(2)
  wire [7:0] layer3_s1;  // 0..240, = S1(3) (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s1_cell (
      .a({1'd0, layer2_s3_q1}), .b({1'd0, layer2_s7_q1}), .y(layer3_s1));

  // S2(3) = S8(2) + 7 S1(2)
  wire [2:0] layer3_s2_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) layer3_s2_fold_cell (
      .a({1'd0, layer2_s8_q1[1:0]}), .b({1'd0, layer2_s8_q1[6:5]}), .y(layer3_s2_fold));
  wire [2:0] layer3_s2_not = ~layer2_s8_q1[4:2];  // a partial result
  wire [2:0] layer3_s2_not2 = ~layer3_s2_fold;  // a partial result
  wire [7:0] layer3_s2;  // 8..187, = -8*S2(3) + 24 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s2_cell (
      .a({1'd0, layer2_s1}), .b({2'd0, layer3_s2_not2, layer3_s2_not}), .y(layer3_s2));

  // S3(3) = S1(2) - 7 S8(2)
  wire [4:0] layer3_s3_table;  // 0..29, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE0)) layer3_s3_table_cell (
      .a(layer2_s8_q1[3:0]), .y(layer3_s3_table));
  wire [4:0] layer3_s3_table2;  // 0..30, a partial result
  ffht_p31_n16_table #(.INPUTS(3), .WIDTH(5), .TRUTH(TABLE1)) layer3_s3_table2_cell (
      .a(layer2_s8_q1[6:4]), .y(layer3_s3_table2));
  wire [5:0] layer3_s3_part;  // 0..59, = -11*S8(2) (mod 31)
  ffht_p31_n16_add #(.WIDTH(6)) layer3_s3_part_cell (
      .a({1'd0, layer3_s3_table}), .b({1'd0, layer3_s3_table2}), .y(layer3_s3_part));
  wire [7:0] layer3_s3;  // 0..183, = 6*S3(3) (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s3_cell (
      .a({2'd0, layer3_s3_part}), .b({1'd0, layer2_s1}), .y(layer3_s3));

  // S4(3) = S9(2) + 7 S0(2)
  wire [2:0] layer3_s4_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) layer3_s4_fold_cell (
      .a({1'd0, layer2_s9_q1[1:0]}), .b({1'd0, layer2_s9_q1[6:5]}), .y(layer3_s4_fold));
  wire [2:0] layer3_s4_not = ~layer2_s9_q1[4:2];  // a partial result
  wire [2:0] layer3_s4_not2 = ~layer3_s4_fold;  // a partial result
  wire [7:0] layer3_s4;  // 9..188, = -8*S4(3) + 2 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s4_cell (
      .a({1'd0, layer2_s0}), .b({2'd0, layer3_s4_not2, layer3_s4_not}), .y(layer3_s4));

  // S5(3) = S0(2) - 7 S9(2)
  wire [4:0] layer3_s5_table;  // 0..30, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE2)) layer3_s5_table_cell (
      .a(layer2_s9_q1[3:0]), .y(layer3_s5_table));
  wire [4:0] layer3_s5_table2;  // 0..30, a partial result
  ffht_p31_n16_table #(.INPUTS(3), .WIDTH(5), .TRUTH(TABLE1)) layer3_s5_table2_cell (
      .a(layer2_s9_q1[6:4]), .y(layer3_s5_table2));
  wire [5:0] layer3_s5_part;  // 0..60, = -11*S9(2) + 30 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6)) layer3_s5_part_cell (
      .a({1'd0, layer3_s5_table}), .b({1'd0, layer3_s5_table2}), .y(layer3_s5_part));
  wire [7:0] layer3_s5;  // 1..185, = 6*S5(3) (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s5_cell (
      .a({2'd0, layer3_s5_part}), .b({1'd0, layer2_s0}), .y(layer3_s5));

  // S8(3) = S12(2) - 8 S4(2)
  wire [1:0] layer3_s8_not = ~layer2_s12_q1;  // a partial result
  wire [3:0] layer3_s8_not2 = ~layer3_s8_fold_q1;  // a partial result
  wire [6:0] layer3_s8;  // 21..124, = -4*S8(3) + 28 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer3_s8_cell (
      .a({1'd0, layer1_s2_q1}), .b({1'd0, layer3_s8_not2, layer3_s8_not}), .y(layer3_s8));

  // S9(3) = S12(2) + 8 S4(2)
  wire [6:0] layer3_s9;  // 1..104, = 4*S9(3) + 4 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer3_s9_cell (
      .a({1'd0, layer1_s2_q1}), .b({1'd0, layer3_s8_fold_q1, layer2_s12_q1}), .y(layer3_s9));

  // S10(3) = S13(2) - 8 S5(2)
  wire [1:0] layer3_s10_not = ~layer2_s13_q1;  // a partial result
  wire [3:0] layer3_s10_not2 = ~layer3_s10_fold_q1;  // a partial result
  wire [6:0] layer3_s10;  // 21..124, = -4*S10(3) + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) layer3_s10_cell (
      .a({1'd0, layer1_s10_q1}), .b({1'd0, layer3_s10_not2, layer3_s10_not}), .y(layer3_s10));

  // S11(3) = S13(2) + 8 S5(2)
  wire [6:0] layer3_s11;  // 1..104, = 4*S11(3) (mod 31)
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) layer3_s11_cell (
      .a({1'd0, layer1_s10_q1}), .b({1'd0, layer3_s10_fold_q1, layer2_s13_q1}), .y(layer3_s11));

  // S12(3) = S14(2) - S6(2)
  wire [6:0] layer3_s12_not = ~layer2_s14_q1;  // = -S14(2) + 2 (mod 31)
  wire [7:0] layer3_s12;  // 7..247, = -S12(3) + 3 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s12_cell (
      .a({1'd0, layer2_s6_q1}), .b({1'd0, layer3_s12_not}), .y(layer3_s12));

  // S13(3) = S14(2) + S6(2)
  wire [7:0] layer3_s13;  // 6..246, = S13(3) + 2 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s13_cell (
      .a({1'd0, layer2_s6_q1}), .b({1'd0, layer2_s14_q1}), .y(layer3_s13));

  // S14(3) = S15(2) - S11(2)
  wire [6:0] layer3_s14_not = ~layer2_s15_q1;  // = -S15(2) + 3 (mod 31)
  wire [7:0] layer3_s14;  // 7..247, = -S14(3) + 3 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s14_cell (
      .a({1'd0, layer2_s11_q1}), .b({1'd0, layer3_s14_not}), .y(layer3_s14));

  // S15(3) = S15(2) + S11(2)
  wire [7:0] layer3_s15;  // 0..240, = S15(3) (mod 31)
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) layer3_s15_cell (
      .a({1'd0, layer2_s11_q1}), .b({1'd0, layer2_s15_q1}), .y(layer3_s15));

  // V2 = 8 S7(3) + S13(3)
  wire [2:0] post_V2_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) post_V2_fold_cell (
      .a({1'd0, layer2_s10_q1[1:0]}), .b({1'd0, layer2_s10_q1[6:5]}), .y(post_V2_fold));

  // V5 = 6 S5(3) + S10(3)
  wire [2:0] post_V5_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) post_V5_fold_cell (
      .a({1'd0, layer3_s10[1:0]}), .b({1'd0, layer3_s10[6:5]}), .y(post_V5_fold));

  // V6 = 8 S6(3) + S12(3)
  wire [2:0] post_V6_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) post_V6_fold_cell (
      .a({1'd0, layer2_s2_q1[1:0]}), .b({1'd0, layer2_s2_q1[6:5]}), .y(post_V6_fold));

  // V7 = 25 S3(3) + S8(3)
  wire [2:0] post_V7_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) post_V7_fold_cell (
      .a({1'd0, layer3_s8[1:0]}), .b({1'd0, layer3_s8[6:5]}), .y(post_V7_fold));

  reg [2:0] layer2_s2_q2;
  reg [2:0] layer2_s10_q2;
  reg [7:0] layer3_s0_q1;
  reg [7:0] layer3_s1_q1;
  reg [7:0] layer3_s2_q1;
  reg [7:0] layer3_s3_q1;
  reg [7:0] layer3_s4_q1;
  reg [7:0] layer3_s5_q1;
  reg [2:0] layer3_s8_q1;
  reg [6:0] layer3_s9_q1;
  reg [2:0] layer3_s10_q1;
  reg [6:0] layer3_s11_q1;
  reg [7:0] layer3_s12_q1;
  reg [7:0] layer3_s13_q1;
  reg [7:0] layer3_s14_q1;
  reg [7:0] layer3_s15_q1;
  reg [2:0] post_V2_fold_q1;
  reg [2:0] post_V5_fold_q1;
  reg [2:0] post_V6_fold_q1;
  reg [2:0] post_V7_fold_q1;
  always @(posedge clk) begin
    layer2_s2_q2 <= layer2_s2_q1[4:2];
    layer2_s10_q2 <= layer2_s10_q1[4:2];
    layer3_s0_q1 <= layer3_s0;
    layer3_s1_q1 <= layer3_s1;
    layer3_s2_q1 <= layer3_s2;
    layer3_s3_q1 <= layer3_s3;
    layer3_s4_q1 <= layer3_s4;
    layer3_s5_q1 <= layer3_s5;
    layer3_s8_q1 <= layer3_s8[4:2];
    layer3_s9_q1 <= layer3_s9;
    layer3_s10_q1 <= layer3_s10[4:2];
    layer3_s11_q1 <= layer3_s11;
    layer3_s12_q1 <= layer3_s12;
    layer3_s13_q1 <= layer3_s13;
    layer3_s14_q1 <= layer3_s14;
    layer3_s15_q1 <= layer3_s15;
    post_V2_fold_q1 <= post_V2_fold;
    post_V5_fold_q1 <= post_V5_fold;
    post_V6_fold_q1 <= post_V6_fold;
    post_V7_fold_q1 <= post_V7_fold;
  end
  reg [0:0] in_valid_q3;
  always @(posedge clk) if (rst) in_valid_q3 <= 1'b0; else in_valid_q3 <= in_valid_q2;

  // ---- Stage 4 ----

  // S9(3) = S12(2) + 8 S4(2)
  wire [2:0] layer3_s9_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .TOP_LUT(1)) layer3_s9_fold_cell (
      .a({1'd0, layer3_s9_q1[1:0]}), .b({1'd0, layer3_s9_q1[6:5]}), .y(layer3_s9_fold));

  // S11(3) = S13(2) + 8 S5(2)
  wire [2:0] layer3_s11_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .TOP_LUT(1)) layer3_s11_fold_cell (
      .a({1'd0, layer3_s11_q1[1:0]}), .b({1'd0, layer3_s11_q1[6:5]}), .y(layer3_s11_fold));

  // V0 = S1(3) + S15(3)
  wire [8:0] post_V0;  // 0..480, = V0 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) post_V0_cell (
      .a({1'd0, layer3_s1_q1}), .b({1'd0, layer3_s15_q1}), .y(post_V0));

  // 6*S4(3)
  wire [8:0] layer3_s4_times6_part;  // 13..282, a partial result
  ffht_p31_n16_add #(.WIDTH(9)) layer3_s4_times6_part_cell (
      .a({2'd0, layer3_s4_q1[7:1]}), .b({1'd0, layer3_s4_q1}), .y(layer3_s4_times6_part));
  wire [5:0] layer3_s4_times6_fold;  // 0..58, = -6*S4(3) + 17 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer3_s4_times6_fold_cell (
      .a({1'd0, layer3_s4_times6_part[0], layer3_s4_q1[0], layer3_s4_times6_part[3:1]}), .b({1'd0, layer3_s4_times6_part[5:4], layer3_s4_times6_part[8:6]}), .y(layer3_s4_times6_fold));

  // V2 = 8 S7(3) + S13(3)
  wire [8:0] post_V2;  // 6..301, = V2 + 10 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) post_V2_cell (
      .a({3'd0, post_V2_fold_q1, layer2_s10_q2}), .b({1'd0, layer3_s13_q1}), .y(post_V2));

  // 6*S2(3)
  wire [8:0] layer3_s2_times6_part;  // 12..280, a partial result
  ffht_p31_n16_add #(.WIDTH(9)) layer3_s2_times6_part_cell (
      .a({2'd0, layer3_s2_q1[7:1]}), .b({1'd0, layer3_s2_q1}), .y(layer3_s2_times6_part));
  wire [5:0] layer3_s2_times6_fold;  // 0..58, = -6*S2(3) + 18 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) layer3_s2_times6_fold_cell (
      .a({1'd0, layer3_s2_times6_part[0], layer3_s2_q1[0], layer3_s2_times6_part[3:1]}), .b({1'd0, layer3_s2_times6_part[5:4], layer3_s2_times6_part[8:6]}), .y(layer3_s2_times6_fold));

  // V4 = -S1(3) + S15(3)
  wire [7:0] post_V4_not = ~layer3_s1_q1;  // = -S1(3) + 7 (mod 31)
  wire [8:0] post_V4;  // 15..495, = V4 + 7 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) post_V4_cell (
      .a({1'd0, layer3_s15_q1}), .b({1'd0, post_V4_not}), .y(post_V4));

  // V5 = 6 S5(3) + S10(3)
  wire [2:0] post_V5_not = ~layer3_s10_q1;  // a partial result
  wire [2:0] post_V5_not2 = ~post_V5_fold_q1;  // a partial result
  wire [7:0] post_V5;  // 9..248, = V5 + 24 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8)) post_V5_cell (
      .a(layer3_s5_q1), .b({2'd0, post_V5_not2, post_V5_not}), .y(post_V5));

  // V6 = 8 S6(3) + S12(3)
  wire [2:0] post_V6_not = ~layer2_s2_q2;  // a partial result
  wire [2:0] post_V6_not2 = ~post_V6_fold_q1;  // a partial result
  wire [8:0] post_V6;  // 15..310, = -V6 + 27 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9)) post_V6_cell (
      .a({1'd0, layer3_s12_q1}), .b({3'd0, post_V6_not2, post_V6_not}), .y(post_V6));

  // V7 = 25 S3(3) + S8(3)
  wire [7:0] post_V7;  // 0..238, = -V7 + 7 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8)) post_V7_cell (
      .a(layer3_s3_q1), .b({2'd0, post_V7_fold_q1, layer3_s8_q1}), .y(post_V7));

  // V8 = S0(3) + S14(3)
  wire [8:0] post_V8;  // 14..494, = -V8 + 6 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9)) post_V8_cell (
      .a({1'd0, layer3_s0_q1}), .b({1'd0, layer3_s14_q1}), .y(post_V8));

  // V10 = 23 S7(3) + S13(3)
  wire [2:0] post_V10_not = ~layer2_s10_q2;  // a partial result
  wire [2:0] post_V10_not2 = ~post_V2_fold_q1;  // a partial result
  wire [8:0] post_V10;  // 14..309, = V10 + 26 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) post_V10_cell (
      .a({1'd0, layer3_s13_q1}), .b({3'd0, post_V10_not2, post_V10_not}), .y(post_V10));

  // V12 = -S0(3) + S14(3)
  wire [7:0] post_V12_not = ~layer3_s14_q1;  // = S14(3) + 4 (mod 31)
  wire [8:0] post_V12;  // 15..495, = V12 + 7 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) post_V12_cell (
      .a({1'd0, layer3_s0_q1}), .b({1'd0, post_V12_not}), .y(post_V12));

  // V13 = 25 S5(3) + S10(3)
  wire [7:0] post_V13;  // 1..240, = -V13 + 8 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8)) post_V13_cell (
      .a(layer3_s5_q1), .b({2'd0, post_V5_fold_q1, layer3_s10_q1}), .y(post_V13));

  // V14 = 23 S6(3) + S12(3)
  wire [8:0] post_V14;  // 7..302, = -V14 + 11 (mod 31)
  ffht_p31_n16_add #(.WIDTH(9)) post_V14_cell (
      .a({3'd0, post_V6_fold_q1, layer2_s2_q2}), .b({1'd0, layer3_s12_q1}), .y(post_V14));

  // V15 = 6 S3(3) + S8(3)
  wire [2:0] post_V15_not = ~layer3_s8_q1;  // a partial result
  wire [2:0] post_V15_not2 = ~post_V7_fold_q1;  // a partial result
  wire [7:0] post_V15;  // 8..246, = V15 + 25 (mod 31)
  ffht_p31_n16_add #(.WIDTH(8)) post_V15_cell (
      .a(layer3_s3_q1), .b({2'd0, post_V15_not2, post_V15_not}), .y(post_V15));

  // V6 for the output port
  wire [8:0] out_V6_not = ~post_V6;  // = V6 + 19 (mod 31)

  // V7 for the output port
  wire [7:0] out_V7_not = ~post_V7;  // = V7 (mod 31)

  // V8 for the output port
  wire [8:0] out_V8_not = ~post_V8;  // = V8 + 9 (mod 31)

  // V13 for the output port
  wire [7:0] out_V13_not = ~post_V13;  // = V13 + 30 (mod 31)

  // V14 for the output port
  wire [8:0] out_V14_not = ~post_V14;  // = V14 + 4 (mod 31)

  reg [2:0] layer3_s9_q2;
  reg [2:0] layer3_s9_fold_q1;
  reg [2:0] layer3_s11_q2;
  reg [2:0] layer3_s11_fold_q1;
  reg [8:0] post_V0_q1;
  reg [5:0] layer3_s4_times6_fold_q1;
  reg [8:0] post_V2_q1;
  reg [5:0] layer3_s2_times6_fold_q1;
  reg [8:0] post_V4_q1;
  reg [7:0] post_V5_q1;
  reg [8:0] post_V10_q1;
  reg [8:0] post_V12_q1;
  reg [7:0] post_V15_q1;
  reg [8:0] out_V6_not_q1;
  reg [7:0] out_V7_not_q1;
  reg [8:0] out_V8_not_q1;
  reg [7:0] out_V13_not_q1;
  reg [8:0] out_V14_not_q1;
  always @(posedge clk) begin
    layer3_s9_q2 <= layer3_s9_q1[4:2];
    layer3_s9_fold_q1 <= layer3_s9_fold;
    layer3_s11_q2 <= layer3_s11_q1[4:2];
    layer3_s11_fold_q1 <= layer3_s11_fold;
    post_V0_q1 <= post_V0;
    layer3_s4_times6_fold_q1 <= layer3_s4_times6_fold;
    post_V2_q1 <= post_V2;
    layer3_s2_times6_fold_q1 <= layer3_s2_times6_fold;
    post_V4_q1 <= post_V4;
    post_V5_q1 <= post_V5;
    post_V10_q1 <= post_V10;
    post_V12_q1 <= post_V12;
    post_V15_q1 <= post_V15;
    out_V6_not_q1 <= out_V6_not;
    out_V7_not_q1 <= out_V7_not;
    out_V8_not_q1 <= out_V8_not;
    out_V13_not_q1 <= out_V13_not;
    out_V14_not_q1 <= out_V14_not;
  end
  reg [0:0] in_valid_q4;
  always @(posedge clk) if (rst) in_valid_q4 <= 1'b0; else in_valid_q4 <= in_valid_q3;

  // ---- Stage 5 ----

  // V1 = 25 S4(3) + S11(3)
  wire [6:0] post_V1;  // 0..113, = V1 + 17 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) post_V1_cell (
      .a({1'd0, layer3_s11_fold_q1, layer3_s11_q2}), .b({1'd0, layer3_s4_times6_fold_q1}), .y(post_V1));

  // V3 = 25 S2(3) + S9(3)
  wire [6:0] post_V3;  // 0..113, = V3 + 19 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) post_V3_cell (
      .a({1'd0, layer3_s9_fold_q1, layer3_s9_q2}), .b({1'd0, layer3_s2_times6_fold_q1}), .y(post_V3));

  // V9 = 6 S4(3) + S11(3)
  wire [5:0] post_V9_not = ~layer3_s4_times6_fold_q1;  // = 6*S4(3) + 15 (mod 31)
  wire [6:0] post_V9;  // 5..118, = V9 + 15 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) post_V9_cell (
      .a({1'd0, layer3_s11_fold_q1, layer3_s11_q2}), .b({1'd0, post_V9_not}), .y(post_V9));

  // V11 = 6 S2(3) + S9(3)
  wire [5:0] post_V11_not = ~layer3_s2_times6_fold_q1;  // = 6*S2(3) + 14 (mod 31)
  wire [6:0] post_V11;  // 5..118, = V11 + 15 (mod 31)
  ffht_p31_n16_add #(.WIDTH(7)) post_V11_cell (
      .a({1'd0, layer3_s9_fold_q1, layer3_s9_q2}), .b({1'd0, post_V11_not}), .y(post_V11));

  // V0 for the output port
  wire [4:0] out_V0_fold;  // 0..29, a partial result
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out_V0_fold_cell (
      .a({1'd0, post_V0_q1[3:0]}), .b({1'd0, post_V0_q1[8:5]}), .y(out_V0_fold));

  // V1 for the output port
  wire [5:0] out_V1_fold;  // 0..33, = V1 + 17 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V1_fold_cell (
      .a({1'd0, post_V1[4:0]}), .b({4'd0, post_V1[6:5]}), .y(out_V1_fold));

  // V2 for the output port
  wire [4:0] out_V2_fold;  // 0..23, a partial result
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out_V2_fold_cell (
      .a({1'd0, post_V2_q1[3:0]}), .b({1'd0, post_V2_q1[8:5]}), .y(out_V2_fold));

  // V3 for the output port
  wire [2:0] out_V3_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .TOP_LUT(1)) out_V3_fold_cell (
      .a({1'd0, post_V3[1:0]}), .b({1'd0, post_V3[6:5]}), .y(out_V3_fold));

  // V4 for the output port
  wire [4:0] out_V4_table;  // 1..31, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE3)) out_V4_table_cell (
      .a(post_V4_q1[8:5]), .y(out_V4_table));
  wire [5:0] out_V4_fold;  // 1..62, = V4 + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V4_fold_cell (
      .a({1'd0, post_V4_q1[4:0]}), .b({1'd0, out_V4_table}), .y(out_V4_fold));

  // V5 for the output port
  wire [4:0] out_V5_table;  // 8..31, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE4)) out_V5_table_cell (
      .a(post_V5_q1[7:4]), .y(out_V5_table));
  wire [5:0] out_V5_fold;  // 8..46, = V5 + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V5_fold_cell (
      .a({2'd0, post_V5_q1[3:0]}), .b({1'd0, out_V5_table}), .y(out_V5_fold));

  // V6 for the output port
  wire [4:0] out_V6_fold;  // 6..30, a partial result
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out_V6_fold_cell (
      .a({1'd0, out_V6_not_q1[3:0]}), .b({1'd0, out_V6_not_q1[8:5]}), .y(out_V6_fold));

  // V7 for the output port
  wire [3:0] out_V7_fold;  // 0..14, a partial result
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) out_V7_fold_cell (
      .a({1'd0, out_V7_not_q1[2:0]}), .b({1'd0, out_V7_not_q1[7:5]}), .y(out_V7_fold));

  // V8 for the output port
  wire [4:0] out_V8_table;  // 1..31, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE5)) out_V8_table_cell (
      .a(out_V8_not_q1[8:5]), .y(out_V8_table));
  wire [5:0] out_V8_fold;  // 1..62, = V8 + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V8_fold_cell (
      .a({1'd0, out_V8_not_q1[4:0]}), .b({1'd0, out_V8_table}), .y(out_V8_fold));

  // V9 for the output port
  wire [2:0] out_V9_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .TOP_LUT(1)) out_V9_fold_cell (
      .a({1'd0, post_V9[1:0]}), .b({1'd0, post_V9[6:5]}), .y(out_V9_fold));

  // V10 for the output port
  wire [4:0] out_V10_fold;  // 0..24, a partial result
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out_V10_fold_cell (
      .a({1'd0, post_V10_q1[3:0]}), .b({1'd0, post_V10_q1[8:5]}), .y(out_V10_fold));

  // V11 for the output port
  wire [2:0] out_V11_fold;  // 0..6, a partial result
  ffht_p31_n16_add #(.WIDTH(3), .TOP_LUT(1)) out_V11_fold_cell (
      .a({1'd0, post_V11[1:0]}), .b({1'd0, post_V11[6:5]}), .y(out_V11_fold));

  // V12 for the output port
  wire [4:0] out_V12_table;  // 1..31, a partial result
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE3)) out_V12_table_cell (
      .a(post_V12_q1[8:5]), .y(out_V12_table));
  wire [5:0] out_V12_fold;  // 1..62, = V12 + 1 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V12_fold_cell (
      .a({1'd0, post_V12_q1[4:0]}), .b({1'd0, out_V12_table}), .y(out_V12_fold));

  // V13 for the output port
  wire [5:0] out_V13_fold;  // 0..37, = V13 + 30 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V13_fold_cell (
      .a({1'd0, out_V13_not_q1[4:0]}), .b({3'd0, out_V13_not_q1[7:5]}), .y(out_V13_fold));

  // V14 for the output port
  wire [4:0] out_V14_fold;  // 6..30, a partial result
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out_V14_fold_cell (
      .a({1'd0, out_V14_not_q1[3:0]}), .b({1'd0, out_V14_not_q1[8:5]}), .y(out_V14_fold));

  // V15 for the output port
  wire [5:0] out_V15_fold;  // 0..37, = V15 + 25 (mod 31)
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out_V15_fold_cell (
      .a({1'd0, post_V15_q1[4:0]}), .b({3'd0, post_V15_q1[7:5]}), .y(out_V15_fold));

  reg [0:0] post_V0_q2;
  reg [0:0] post_V2_q2;
  reg [2:0] post_V3_q1;
  reg [2:0] post_V9_q1;
  reg [0:0] post_V10_q2;
  reg [2:0] post_V11_q1;
  reg [4:0] out_V0_fold_q1;
  reg [5:0] out_V1_fold_q1;
  reg [4:0] out_V2_fold_q1;
  reg [2:0] out_V3_fold_q1;
  reg [5:0] out_V4_fold_q1;
  reg [5:0] out_V5_fold_q1;
  reg [0:0] out_V6_not_q2;
  reg [4:0] out_V6_fold_q1;
  reg [1:0] out_V7_not_q2;
  reg [3:0] out_V7_fold_q1;
  reg [5:0] out_V8_fold_q1;
  reg [2:0] out_V9_fold_q1;
  reg [4:0] out_V10_fold_q1;
  reg [2:0] out_V11_fold_q1;
  reg [5:0] out_V12_fold_q1;
  reg [5:0] out_V13_fold_q1;
  reg [0:0] out_V14_not_q2;
  reg [4:0] out_V14_fold_q1;
  reg [5:0] out_V15_fold_q1;
  always @(posedge clk) begin
    post_V0_q2 <= post_V0_q1[4];
    post_V2_q2 <= post_V2_q1[4];
    post_V3_q1 <= post_V3[4:2];
    post_V9_q1 <= post_V9[4:2];
    post_V10_q2 <= post_V10_q1[4];
    post_V11_q1 <= post_V11[4:2];
    out_V0_fold_q1 <= out_V0_fold;
    out_V1_fold_q1 <= out_V1_fold;
    out_V2_fold_q1 <= out_V2_fold;
    out_V3_fold_q1 <= out_V3_fold;
    out_V4_fold_q1 <= out_V4_fold;
    out_V5_fold_q1 <= out_V5_fold;
    out_V6_not_q2 <= out_V6_not_q1[4];
    out_V6_fold_q1 <= out_V6_fold;
    out_V7_not_q2 <= out_V7_not_q1[4:3];
    out_V7_fold_q1 <= out_V7_fold;
    out_V8_fold_q1 <= out_V8_fold;
    out_V9_fold_q1 <= out_V9_fold;
    out_V10_fold_q1 <= out_V10_fold;
    out_V11_fold_q1 <= out_V11_fold;
    out_V12_fold_q1 <= out_V12_fold;
    out_V13_fold_q1 <= out_V13_fold;
    out_V14_not_q2 <= out_V14_not_q1[4];
    out_V14_fold_q1 <= out_V14_fold;
    out_V15_fold_q1 <= out_V15_fold;
  end
  reg [0:0] in_valid_q5;
  always @(posedge clk) if (rst) in_valid_q5 <= 1'b0; else in_valid_q5 <= in_valid_q4;

  // ---- Stage 6 ----

  // V0 for the output port
  wire [4:0] out_V0_mod;  // 0..30, = 2*V0 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd0),
      .START1(6'd31), .ADDEND1(-5'd31)) out_V0_mod_cell (
      .a({out_V0_fold_q1, post_V0_q2}), .y(out_V0_mod));

  // V1 for the output port
  wire [4:0] out_V1_mod;  // 0..30, = V1 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd14),
      .START1(6'd17), .ADDEND1(-5'd17)) out_V1_mod_cell (
      .a(out_V1_fold_q1), .y(out_V1_mod));

  // V2 for the output port
  wire [4:0] out_V2_mod;  // 0..30, = 2*V2 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd11),
      .START1(6'd20), .ADDEND1(-5'd20)) out_V2_mod_cell (
      .a({out_V2_fold_q1, post_V2_q2}), .y(out_V2_mod));

  // V3 for the output port
  wire [4:0] out_V3_mod;  // 0..30, = 8*V3 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd3),
      .START1(6'd28), .ADDEND1(-5'd28)) out_V3_mod_cell (
      .a({out_V3_fold_q1, post_V3_q1}), .y(out_V3_mod));

  // V4 for the output port
  wire [4:0] out_V4_mod;  // 0..30, = V4 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out_V4_mod_cell (
      .a(out_V4_fold_q1), .y(out_V4_mod));

  // V5 for the output port
  wire [4:0] out_V5_mod;  // 0..30, = V5 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out_V5_mod_cell (
      .a(out_V5_fold_q1), .y(out_V5_mod));

  // V6 for the output port
  wire [4:0] out_V6_mod;  // 0..30, = 2*V6 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd7),
      .START1(6'd38), .ADDEND1(-5'd6)) out_V6_mod_cell (
      .a({out_V6_fold_q1, out_V6_not_q2}), .y(out_V6_mod));

  // V7 for the output port
  wire [4:0] out_V7_mod;  // 0..30, = 4*V7 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd0),
      .START1(6'd31), .ADDEND1(-5'd31)) out_V7_mod_cell (
      .a({out_V7_fold_q1, out_V7_not_q2}), .y(out_V7_mod));

  // V8 for the output port
  wire [4:0] out_V8_mod;  // 0..30, = V8 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out_V8_mod_cell (
      .a(out_V8_fold_q1), .y(out_V8_mod));

  // V9 for the output port
  wire [4:0] out_V9_mod;  // 0..30, = 8*V9 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd4),
      .START1(6'd27), .ADDEND1(-5'd27)) out_V9_mod_cell (
      .a({out_V9_fold_q1, post_V9_q1}), .y(out_V9_mod));

  // V10 for the output port
  wire [4:0] out_V10_mod;  // 0..30, = 2*V10 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd10),
      .START1(6'd21), .ADDEND1(-5'd21)) out_V10_mod_cell (
      .a({out_V10_fold_q1, post_V10_q2}), .y(out_V10_mod));

  // V11 for the output port
  wire [4:0] out_V11_mod;  // 0..30, = 8*V11 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd4),
      .START1(6'd27), .ADDEND1(-5'd27)) out_V11_mod_cell (
      .a({out_V11_fold_q1, post_V11_q1}), .y(out_V11_mod));

  // V12 for the output port
  wire [4:0] out_V12_mod;  // 0..30, = V12 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out_V12_mod_cell (
      .a(out_V12_fold_q1), .y(out_V12_mod));

  // V13 for the output port
  wire [4:0] out_V13_mod;  // 0..30, = V13 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd1),
      .START1(6'd30), .ADDEND1(-5'd30)) out_V13_mod_cell (
      .a(out_V13_fold_q1), .y(out_V13_mod));

  // V14 for the output port
  wire [4:0] out_V14_mod;  // 0..30, = 2*V14 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd8),
      .START1(6'd39), .ADDEND1(-5'd7)) out_V14_mod_cell (
      .a({out_V14_fold_q1, out_V14_not_q2}), .y(out_V14_mod));

  // V15 for the output port
  wire [4:0] out_V15_mod;  // 0..30, = V15 (mod 31)
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd6),
      .START1(6'd25), .ADDEND1(-5'd25)) out_V15_mod_cell (
      .a(out_V15_fold_q1), .y(out_V15_mod));

  reg [4:0] out_V0_mod_q1;
  reg [4:0] out_V1_mod_q1;
  reg [4:0] out_V2_mod_q1;
  reg [4:0] out_V3_mod_q1;
  reg [4:0] out_V4_mod_q1;
  reg [4:0] out_V5_mod_q1;
  reg [4:0] out_V6_mod_q1;
  reg [4:0] out_V7_mod_q1;
  reg [4:0] out_V8_mod_q1;
  reg [4:0] out_V9_mod_q1;
  reg [4:0] out_V10_mod_q1;
  reg [4:0] out_V11_mod_q1;
  reg [4:0] out_V12_mod_q1;
  reg [4:0] out_V13_mod_q1;
  reg [4:0] out_V14_mod_q1;
  reg [4:0] out_V15_mod_q1;
  always @(posedge clk) begin
    out_V0_mod_q1 <= out_V0_mod;
    out_V1_mod_q1 <= out_V1_mod;
    out_V2_mod_q1 <= out_V2_mod;
    out_V3_mod_q1 <= out_V3_mod;
    out_V4_mod_q1 <= out_V4_mod;
    out_V5_mod_q1 <= out_V5_mod;
    out_V6_mod_q1 <= out_V6_mod;
    out_V7_mod_q1 <= out_V7_mod;
    out_V8_mod_q1 <= out_V8_mod;
    out_V9_mod_q1 <= out_V9_mod;
    out_V10_mod_q1 <= out_V10_mod;
    out_V11_mod_q1 <= out_V11_mod;
    out_V12_mod_q1 <= out_V12_mod;
    out_V13_mod_q1 <= out_V13_mod;
    out_V14_mod_q1 <= out_V14_mod;
    out_V15_mod_q1 <= out_V15_mod;
  end
  reg [0:0] in_valid_q6;
  always @(posedge clk) if (rst) in_valid_q6 <= 1'b0; else in_valid_q6 <= in_valid_q5;

  // ---- Outputs ----

  assign out_valid = in_valid_q6;
  assign out_data[0 +: 5] = {out_V0_mod_q1[0], out_V0_mod_q1[4:1]};
  assign out_data[5 +: 5] = out_V1_mod_q1;
  assign out_data[10 +: 5] = {out_V2_mod_q1[0], out_V2_mod_q1[4:1]};
  assign out_data[15 +: 5] = {out_V3_mod_q1[2:0], out_V3_mod_q1[4:3]};
  assign out_data[20 +: 5] = out_V4_mod_q1;
  assign out_data[25 +: 5] = out_V5_mod_q1;
  assign out_data[30 +: 5] = {out_V6_mod_q1[0], out_V6_mod_q1[4:1]};
  assign out_data[35 +: 5] = {out_V7_mod_q1[1:0], out_V7_mod_q1[4:2]};
  assign out_data[40 +: 5] = out_V8_mod_q1;
  assign out_data[45 +: 5] = {out_V9_mod_q1[2:0], out_V9_mod_q1[4:3]};
  assign out_data[50 +: 5] = {out_V10_mod_q1[0], out_V10_mod_q1[4:1]};
  assign out_data[55 +: 5] = {out_V11_mod_q1[2:0], out_V11_mod_q1[4:3]};
  assign out_data[60 +: 5] = out_V12_mod_q1;
  assign out_data[65 +: 5] = out_V13_mod_q1;
  assign out_data[70 +: 5] = {out_V14_mod_q1[0], out_V14_mod_q1[4:1]};
  assign out_data[75 +: 5] = out_V15_mod_q1;
endmodule

// y = a + b, or with INVERT, a + ~b, which is a - b - 1.
// The low CHAIN bits use the carry chain. The rest are plain logic, where that is smaller.
// TOP_LUT, for an adder all on the chain, changes no result. It flips the top bit before and after,
// which keeps a LUT on a bare carry out, so that the register that follows can share its cell.
module ffht_p31_n16_add #(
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

// y = a + ADDEND0, or a + ADDEND1 from START1 up, or a + ADDEND2 from START2 up.
// The addends differ by p, so this picks the multiple of p that brings a into range.
module ffht_p31_n16_reduce #(
    parameter INPUTS = 4,
    parameter WIDTH = 3,
    parameter CHAIN = WIDTH,
    parameter WINDOWS = 1,
    parameter [INPUTS-1:0] START1 = 0,
    parameter [INPUTS-1:0] START2 = 0,
    parameter [WIDTH-1:0] ADDEND0 = 0,
    parameter [WIDTH-1:0] ADDEND1 = 0,
    parameter [WIDTH-1:0] ADDEND2 = 0
) (
    input  wire [INPUTS-1:0] a,
    output wire [WIDTH-1:0] y
);
  // value >= start as gates: against a constant they are fewer than a carry chain's cells.
  function reaches(input [INPUTS-1:0] value, input [INPUTS-1:0] start);
    integer i;
    begin
      reaches = 1'b1;
      for (i = 0; i < INPUTS; i = i + 1) reaches = start[i] ? value[i] & reaches : value[i] | reaches;
    end
  endfunction

  wire [WIDTH-1:0] addend = WINDOWS > 2 && reaches(a, START2) ? ADDEND2
                          : WINDOWS > 1 && reaches(a, START1) ? ADDEND1 : ADDEND0;
  ffht_p31_n16_add #(.WIDTH(WIDTH), .CHAIN(CHAIN)) adder (.a(a[WIDTH-1:0]), .b(addend), .y(y));
endmodule

// Bit i of y is bit a of the i-th truth table.
module ffht_p31_n16_table #(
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
