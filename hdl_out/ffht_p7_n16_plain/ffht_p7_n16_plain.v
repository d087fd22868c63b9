// Module ffht_p7_n16_plain: the finite field Hartley transform of length 16 modulo 7
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = 2+4j
//
// The signal v lies in GF(7).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 7 -n 16 --algorithm paper --cells plain --name ffht_p7_n16_plain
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
//   The latency is 7 clocks from first beat in to first beat out, with no gaps.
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

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p7_n16_plain (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [47:0] in_data,
    output wire out_valid,
    output wire [95:0] out_data
);
  // Layer 1: output s<i> is Si(1), below 7.
  wire layer1_valid;
  wire [2:0] layer1_s0;
  wire [2:0] layer1_s1;
  wire [2:0] layer1_s2;
  wire [2:0] layer1_s3;
  wire [2:0] layer1_s4;
  wire [2:0] layer1_s5;
  wire [2:0] layer1_s6;
  wire [2:0] layer1_s7;
  wire [2:0] layer1_s8;
  wire [2:0] layer1_s9;
  wire [2:0] layer1_s10;
  wire [2:0] layer1_s11;
  wire [2:0] layer1_s12;
  wire [2:0] layer1_s13;
  wire [2:0] layer1_s14;
  wire [2:0] layer1_s15;
  ffht_p7_n16_plain_layer1 layer1 (
      .clk(clk), .rst(rst), .in_valid(in_valid), .in_data(in_data),
      .out_valid(layer1_valid), .s0(layer1_s0), .s1(layer1_s1),
      .s2(layer1_s2), .s3(layer1_s3), .s4(layer1_s4),
      .s5(layer1_s5), .s6(layer1_s6), .s7(layer1_s7),
      .s8(layer1_s8), .s9(layer1_s9), .s10(layer1_s10),
      .s11(layer1_s11), .s12(layer1_s12), .s13(layer1_s13),
      .s14(layer1_s14), .s15(layer1_s15));

  // Layer 2: output s<i> is Si(2), below 7.
  wire layer2_valid;
  wire [2:0] layer2_s0;
  wire [2:0] layer2_s1;
  wire [2:0] layer2_s2;
  wire [2:0] layer2_s3;
  wire [2:0] layer2_s4;
  wire [2:0] layer2_s5;
  wire [2:0] layer2_s6;
  wire [2:0] layer2_s7;
  wire [2:0] layer2_s8;
  wire [2:0] layer2_s9;
  wire [2:0] layer2_s10;
  wire [2:0] layer2_s11;
  wire [2:0] layer2_s12;
  wire [2:0] layer2_s13;
  wire [2:0] layer2_s14;
  wire [2:0] layer2_s15;
  ffht_p7_n16_plain_layer2 layer2 (
      .clk(clk), .rst(rst), .in_valid(layer1_valid), .in_s0(layer1_s0),
      .in_s1(layer1_s1), .in_s2(layer1_s2), .in_s3(layer1_s3),
      .in_s4(layer1_s4), .in_s5(layer1_s5), .in_s6(layer1_s6),
      .in_s7(layer1_s7), .in_s8(layer1_s8), .in_s9(layer1_s9),
      .in_s10(layer1_s10), .in_s11(layer1_s11), .in_s12(layer1_s12),
      .in_s13(layer1_s13), .in_s14(layer1_s14), .in_s15(layer1_s15),
      .out_valid(layer2_valid), .s0(layer2_s0), .s1(layer2_s1),
      .s2(layer2_s2), .s3(layer2_s3), .s4(layer2_s4),
      .s5(layer2_s5), .s6(layer2_s6), .s7(layer2_s7),
      .s8(layer2_s8), .s9(layer2_s9), .s10(layer2_s10),
      .s11(layer2_s11), .s12(layer2_s12), .s13(layer2_s13),
      .s14(layer2_s14), .s15(layer2_s15));

  // Layer 3: output s<i> is Si(3), below 7.
  wire layer3_valid;
  wire [2:0] layer3_s0;
  wire [2:0] layer3_s1;
  wire [2:0] layer3_s2;
  wire [2:0] layer3_s3;
  wire [2:0] layer3_s4;
  wire [2:0] layer3_s5;
  wire [2:0] layer3_s6;
  wire [2:0] layer3_s7;
  wire [2:0] layer3_s8;
  wire [2:0] layer3_s9;
  wire [2:0] layer3_s10;
  wire [2:0] layer3_s11;
  wire [2:0] layer3_s12;
  wire [2:0] layer3_s13;
  wire [2:0] layer3_s14;
  wire [2:0] layer3_s15;
  ffht_p7_n16_plain_layer3 layer3 (
      .clk(clk), .rst(rst), .in_valid(layer2_valid), .in_s0(layer2_s0),
      .in_s1(layer2_s1), .in_s2(layer2_s2), .in_s3(layer2_s3),
      .in_s4(layer2_s4), .in_s5(layer2_s5), .in_s6(layer2_s6),
      .in_s7(layer2_s7), .in_s8(layer2_s8), .in_s9(layer2_s9),
      .in_s10(layer2_s10), .in_s11(layer2_s11), .in_s12(layer2_s12),
      .in_s13(layer2_s13), .in_s14(layer2_s14), .in_s15(layer2_s15),
      .out_valid(layer3_valid), .s0(layer3_s0), .s1(layer3_s1),
      .s2(layer3_s2), .s3(layer3_s3), .s4(layer3_s4),
      .s5(layer3_s5), .s6(layer3_s6), .s7(layer3_s7),
      .s8(layer3_s8), .s9(layer3_s9), .s10(layer3_s10),
      .s11(layer3_s11), .s12(layer3_s12), .s13(layer3_s13),
      .s14(layer3_s14), .s15(layer3_s15));

  // The outputs, from the last layer.
  ffht_p7_n16_plain_post post (
      .clk(clk), .rst(rst), .in_valid(layer3_valid), .in_s0(layer3_s0),
      .in_s1(layer3_s1), .in_s2(layer3_s2), .in_s3(layer3_s3),
      .in_s4(layer3_s4), .in_s5(layer3_s5), .in_s6(layer3_s6),
      .in_s7(layer3_s7), .in_s8(layer3_s8), .in_s9(layer3_s9),
      .in_s10(layer3_s10), .in_s11(layer3_s11), .in_s12(layer3_s12),
      .in_s13(layer3_s13), .in_s14(layer3_s14), .in_s15(layer3_s15),
      .out_valid(out_valid), .out_data(out_data));
endmodule

// Layer 1: output s<i> is Si(1), below 7.
// Its latency is 1 cycle.
module ffht_p7_n16_plain_layer1 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [47:0] in_data,
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3,
    output wire [2:0] s4,
    output wire [2:0] s5,
    output wire [2:0] s6,
    output wire [2:0] s7,
    output wire [2:0] s8,
    output wire [2:0] s9,
    output wire [2:0] s10,
    output wire [2:0] s11,
    output wire [2:0] s12,
    output wire [2:0] s13,
    output wire [2:0] s14,
    output wire [2:0] s15
);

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

  // S1(1) = v9 + v1
  wire [2:0] layer1_s1;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s1_cell (
      .a(v9), .b(v1), .y(layer1_s1));

  // S0(1) = v9 - v1
  wire [2:0] layer1_s0;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s0_cell (
      .a(v9), .b(v1), .y(layer1_s0));

  // S3(1) = v10 + v2
  wire [2:0] layer1_s3;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s3_cell (
      .a(v10), .b(v2), .y(layer1_s3));

  // S2(1) = v10 - v2,  S4(2) = S2(1)
  wire [2:0] layer1_s2;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s2_cell (
      .a(v10), .b(v2), .y(layer1_s2));

  // S5(1) = v11 + v3
  wire [2:0] layer1_s5;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s5_cell (
      .a(v11), .b(v3), .y(layer1_s5));

  // S4(1) = v11 - v3
  wire [2:0] layer1_s4;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s4_cell (
      .a(v11), .b(v3), .y(layer1_s4));

  // S7(1) = v12 + v4
  wire [2:0] layer1_s7;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s7_cell (
      .a(v12), .b(v4), .y(layer1_s7));

  // S6(1) = v12 - v4
  wire [2:0] layer1_s6;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s6_cell (
      .a(v12), .b(v4), .y(layer1_s6));

  // S9(1) = v13 + v5
  wire [2:0] layer1_s9;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s9_cell (
      .a(v13), .b(v5), .y(layer1_s9));

  // S8(1) = v13 - v5
  wire [2:0] layer1_s8;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s8_cell (
      .a(v13), .b(v5), .y(layer1_s8));

  // S11(1) = v14 + v6
  wire [2:0] layer1_s11;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s11_cell (
      .a(v14), .b(v6), .y(layer1_s11));

  // S10(1) = v14 - v6,  S5(2) = S10(1)
  wire [2:0] layer1_s10;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s10_cell (
      .a(v14), .b(v6), .y(layer1_s10));

  // S13(1) = v15 + v7
  wire [2:0] layer1_s13;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s13_cell (
      .a(v15), .b(v7), .y(layer1_s13));

  // S12(1) = v15 - v7
  wire [2:0] layer1_s12;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s12_cell (
      .a(v15), .b(v7), .y(layer1_s12));

  // S15(1) = v0 + v8
  wire [2:0] layer1_s15;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s15_cell (
      .a(v0), .b(v8), .y(layer1_s15));

  // S14(1) = v0 - v8
  wire [2:0] layer1_s14;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s14_cell (
      .a(v0), .b(v8), .y(layer1_s14));

  reg [2:0] layer1_s1_q1;
  reg [2:0] layer1_s0_q1;
  reg [2:0] layer1_s3_q1;
  reg [2:0] layer1_s2_q1;
  reg [2:0] layer1_s5_q1;
  reg [2:0] layer1_s4_q1;
  reg [2:0] layer1_s7_q1;
  reg [2:0] layer1_s6_q1;
  reg [2:0] layer1_s9_q1;
  reg [2:0] layer1_s8_q1;
  reg [2:0] layer1_s11_q1;
  reg [2:0] layer1_s10_q1;
  reg [2:0] layer1_s13_q1;
  reg [2:0] layer1_s12_q1;
  reg [2:0] layer1_s15_q1;
  reg [2:0] layer1_s14_q1;
  always @(posedge clk) begin
    layer1_s1_q1 <= layer1_s1;
    layer1_s0_q1 <= layer1_s0;
    layer1_s3_q1 <= layer1_s3;
    layer1_s2_q1 <= layer1_s2;
    layer1_s5_q1 <= layer1_s5;
    layer1_s4_q1 <= layer1_s4;
    layer1_s7_q1 <= layer1_s7;
    layer1_s6_q1 <= layer1_s6;
    layer1_s9_q1 <= layer1_s9;
    layer1_s8_q1 <= layer1_s8;
    layer1_s11_q1 <= layer1_s11;
    layer1_s10_q1 <= layer1_s10;
    layer1_s13_q1 <= layer1_s13;
    layer1_s12_q1 <= layer1_s12;
    layer1_s15_q1 <= layer1_s15;
    layer1_s14_q1 <= layer1_s14;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Outputs ----

  assign out_valid = in_valid_q1;
  assign s0 = layer1_s0_q1;
  assign s1 = layer1_s1_q1;
  assign s2 = layer1_s2_q1;
  assign s3 = layer1_s3_q1;
  assign s4 = layer1_s4_q1;
  assign s5 = layer1_s5_q1;
  assign s6 = layer1_s6_q1;
  assign s7 = layer1_s7_q1;
  assign s8 = layer1_s8_q1;
  assign s9 = layer1_s9_q1;
  assign s10 = layer1_s10_q1;
  assign s11 = layer1_s11_q1;
  assign s12 = layer1_s12_q1;
  assign s13 = layer1_s13_q1;
  assign s14 = layer1_s14_q1;
  assign s15 = layer1_s15_q1;
endmodule

// Layer 2: output s<i> is Si(2), below 7.
// Its latency is 1 cycle.
module ffht_p7_n16_plain_layer2 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [2:0] in_s0,
    input  wire [2:0] in_s1,
    input  wire [2:0] in_s2,
    input  wire [2:0] in_s3,
    input  wire [2:0] in_s4,
    input  wire [2:0] in_s5,
    input  wire [2:0] in_s6,
    input  wire [2:0] in_s7,
    input  wire [2:0] in_s8,
    input  wire [2:0] in_s9,
    input  wire [2:0] in_s10,
    input  wire [2:0] in_s11,
    input  wire [2:0] in_s12,
    input  wire [2:0] in_s13,
    input  wire [2:0] in_s14,
    input  wire [2:0] in_s15,
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3,
    output wire [2:0] s4,
    output wire [2:0] s5,
    output wire [2:0] s6,
    output wire [2:0] s7,
    output wire [2:0] s8,
    output wire [2:0] s9,
    output wire [2:0] s10,
    output wire [2:0] s11,
    output wire [2:0] s12,
    output wire [2:0] s13,
    output wire [2:0] s14,
    output wire [2:0] s15
);

  // ---- Stage 1 ----

  // S1(2) = S4(1) + S0(1),  S1(3) = S1(2)
  wire [2:0] layer2_s1;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s1_cell (
      .a(in_s4), .b(in_s0), .y(layer2_s1));

  // S0(2) = S4(1) - S0(1),  S0(3) = S0(2)
  wire [2:0] layer2_s0;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s0_cell (
      .a(in_s4), .b(in_s0), .y(layer2_s0));

  // S3(2) = S9(1) + S1(1)
  wire [2:0] layer2_s3;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s3_cell (
      .a(in_s9), .b(in_s1), .y(layer2_s3));

  // S2(2) = S9(1) - S1(1),  S4(3) = S2(2)
  wire [2:0] layer2_s2;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s2_cell (
      .a(in_s9), .b(in_s1), .y(layer2_s2));

  // S7(2) = S11(1) + S3(1)
  wire [2:0] layer2_s7;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s7_cell (
      .a(in_s11), .b(in_s3), .y(layer2_s7));

  // S6(2) = S11(1) - S3(1)
  wire [2:0] layer2_s6;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s6_cell (
      .a(in_s11), .b(in_s3), .y(layer2_s6));

  // S9(2) = S12(1) + S8(1),  S3(3) = S9(2)
  wire [2:0] layer2_s9;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s9_cell (
      .a(in_s12), .b(in_s8), .y(layer2_s9));

  // S8(2) = S12(1) - S8(1),  S2(3) = S8(2)
  wire [2:0] layer2_s8;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s8_cell (
      .a(in_s12), .b(in_s8), .y(layer2_s8));

  // S11(2) = S13(1) + S5(1)
  wire [2:0] layer2_s11;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s11_cell (
      .a(in_s13), .b(in_s5), .y(layer2_s11));

  // S10(2) = S13(1) - S5(1),  S5(3) = S10(2)
  wire [2:0] layer2_s10;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s10_cell (
      .a(in_s13), .b(in_s5), .y(layer2_s10));

  // S13(2) = S14(1) + S6(1)
  wire [2:0] layer2_s13;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s13_cell (
      .a(in_s14), .b(in_s6), .y(layer2_s13));

  // S12(2) = S14(1) - S6(1)
  wire [2:0] layer2_s12;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s12_cell (
      .a(in_s14), .b(in_s6), .y(layer2_s12));

  // S15(2) = S15(1) + S7(1)
  wire [2:0] layer2_s15;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s15_cell (
      .a(in_s15), .b(in_s7), .y(layer2_s15));

  // S14(2) = S15(1) - S7(1)
  wire [2:0] layer2_s14;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s14_cell (
      .a(in_s15), .b(in_s7), .y(layer2_s14));

  reg [2:0] in_s2_q1;
  reg [2:0] in_s10_q1;
  reg [2:0] layer2_s1_q1;
  reg [2:0] layer2_s0_q1;
  reg [2:0] layer2_s3_q1;
  reg [2:0] layer2_s2_q1;
  reg [2:0] layer2_s7_q1;
  reg [2:0] layer2_s6_q1;
  reg [2:0] layer2_s9_q1;
  reg [2:0] layer2_s8_q1;
  reg [2:0] layer2_s11_q1;
  reg [2:0] layer2_s10_q1;
  reg [2:0] layer2_s13_q1;
  reg [2:0] layer2_s12_q1;
  reg [2:0] layer2_s15_q1;
  reg [2:0] layer2_s14_q1;
  always @(posedge clk) begin
    in_s2_q1 <= in_s2;
    in_s10_q1 <= in_s10;
    layer2_s1_q1 <= layer2_s1;
    layer2_s0_q1 <= layer2_s0;
    layer2_s3_q1 <= layer2_s3;
    layer2_s2_q1 <= layer2_s2;
    layer2_s7_q1 <= layer2_s7;
    layer2_s6_q1 <= layer2_s6;
    layer2_s9_q1 <= layer2_s9;
    layer2_s8_q1 <= layer2_s8;
    layer2_s11_q1 <= layer2_s11;
    layer2_s10_q1 <= layer2_s10;
    layer2_s13_q1 <= layer2_s13;
    layer2_s12_q1 <= layer2_s12;
    layer2_s15_q1 <= layer2_s15;
    layer2_s14_q1 <= layer2_s14;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Outputs ----

  assign out_valid = in_valid_q1;
  assign s0 = layer2_s0_q1;
  assign s1 = layer2_s1_q1;
  assign s2 = layer2_s2_q1;
  assign s3 = layer2_s3_q1;
  assign s4 = in_s2_q1;
  assign s5 = in_s10_q1;
  assign s6 = layer2_s6_q1;
  assign s7 = layer2_s7_q1;
  assign s8 = layer2_s8_q1;
  assign s9 = layer2_s9_q1;
  assign s10 = layer2_s10_q1;
  assign s11 = layer2_s11_q1;
  assign s12 = layer2_s12_q1;
  assign s13 = layer2_s13_q1;
  assign s14 = layer2_s14_q1;
  assign s15 = layer2_s15_q1;
endmodule

// Layer 3: output s<i> is Si(3), below 7.
// Its latency is 2 cycles.
module ffht_p7_n16_plain_layer3 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [2:0] in_s0,
    input  wire [2:0] in_s1,
    input  wire [2:0] in_s2,
    input  wire [2:0] in_s3,
    input  wire [2:0] in_s4,
    input  wire [2:0] in_s5,
    input  wire [2:0] in_s6,
    input  wire [2:0] in_s7,
    input  wire [2:0] in_s8,
    input  wire [2:0] in_s9,
    input  wire [2:0] in_s10,
    input  wire [2:0] in_s11,
    input  wire [2:0] in_s12,
    input  wire [2:0] in_s13,
    input  wire [2:0] in_s14,
    input  wire [2:0] in_s15,
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3,
    output wire [2:0] s4,
    output wire [2:0] s5,
    output wire [2:0] s6,
    output wire [2:0] s7,
    output wire [2:0] s8,
    output wire [2:0] s9,
    output wire [2:0] s10,
    output wire [2:0] s11,
    output wire [2:0] s12,
    output wire [2:0] s13,
    output wire [2:0] s14,
    output wire [2:0] s15
);

  // ---- Stage 1 ----

  // S7(3) = S11(2) + S3(2)
  wire [2:0] layer3_s7;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer3_s7_cell (
      .a(in_s11), .b(in_s3), .y(layer3_s7));

  // S6(3) = S11(2) - S3(2)
  wire [2:0] layer3_s6;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer3_s6_cell (
      .a(in_s11), .b(in_s3), .y(layer3_s6));

  // 4*S2(1)
  wire [2:0] layer1_s2_times4;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer1_s2_times4_cell (
      .a(in_s4), .factor(3'd4), .ratio(3'd4), .y(layer1_s2_times4));

  // 4*S10(1)
  wire [2:0] layer1_s10_times4;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer1_s10_times4_cell (
      .a(in_s5), .factor(3'd4), .ratio(3'd4), .y(layer1_s10_times4));

  // S13(3) = S14(2) + S6(2)
  wire [2:0] layer3_s13;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer3_s13_cell (
      .a(in_s14), .b(in_s6), .y(layer3_s13));

  // S12(3) = S14(2) - S6(2)
  wire [2:0] layer3_s12;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer3_s12_cell (
      .a(in_s14), .b(in_s6), .y(layer3_s12));

  // S15(3) = S15(2) + S7(2)
  wire [2:0] layer3_s15;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer3_s15_cell (
      .a(in_s15), .b(in_s7), .y(layer3_s15));

  // S14(3) = S15(2) - S7(2)
  wire [2:0] layer3_s14;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer3_s14_cell (
      .a(in_s15), .b(in_s7), .y(layer3_s14));

  reg [2:0] in_s0_q1;
  reg [2:0] in_s1_q1;
  reg [2:0] in_s2_q1;
  reg [2:0] in_s8_q1;
  reg [2:0] in_s9_q1;
  reg [2:0] in_s10_q1;
  reg [2:0] in_s12_q1;
  reg [2:0] in_s13_q1;
  reg [2:0] layer3_s7_q1;
  reg [2:0] layer3_s6_q1;
  reg [2:0] layer1_s2_times4_q1;
  reg [2:0] layer1_s10_times4_q1;
  reg [2:0] layer3_s13_q1;
  reg [2:0] layer3_s12_q1;
  reg [2:0] layer3_s15_q1;
  reg [2:0] layer3_s14_q1;
  always @(posedge clk) begin
    in_s0_q1 <= in_s0;
    in_s1_q1 <= in_s1;
    in_s2_q1 <= in_s2;
    in_s8_q1 <= in_s8;
    in_s9_q1 <= in_s9;
    in_s10_q1 <= in_s10;
    in_s12_q1 <= in_s12;
    in_s13_q1 <= in_s13;
    layer3_s7_q1 <= layer3_s7;
    layer3_s6_q1 <= layer3_s6;
    layer1_s2_times4_q1 <= layer1_s2_times4;
    layer1_s10_times4_q1 <= layer1_s10_times4;
    layer3_s13_q1 <= layer3_s13;
    layer3_s12_q1 <= layer3_s12;
    layer3_s15_q1 <= layer3_s15;
    layer3_s14_q1 <= layer3_s14;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // S9(3) = S12(2) + 4 S4(2)
  wire [2:0] layer3_s9;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer3_s9_cell (
      .a(in_s12_q1), .b(layer1_s2_times4_q1), .y(layer3_s9));

  // S8(3) = S12(2) - 4 S4(2)
  wire [2:0] layer3_s8;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer3_s8_cell (
      .a(in_s12_q1), .b(layer1_s2_times4_q1), .y(layer3_s8));

  // S11(3) = S13(2) + 4 S5(2)
  wire [2:0] layer3_s11;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) layer3_s11_cell (
      .a(in_s13_q1), .b(layer1_s10_times4_q1), .y(layer3_s11));

  // S10(3) = S13(2) - 4 S5(2)
  wire [2:0] layer3_s10;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer3_s10_cell (
      .a(in_s13_q1), .b(layer1_s10_times4_q1), .y(layer3_s10));

  reg [2:0] in_s0_q2;
  reg [2:0] in_s1_q2;
  reg [2:0] in_s2_q2;
  reg [2:0] in_s8_q2;
  reg [2:0] in_s9_q2;
  reg [2:0] in_s10_q2;
  reg [2:0] layer3_s7_q2;
  reg [2:0] layer3_s6_q2;
  reg [2:0] layer3_s9_q1;
  reg [2:0] layer3_s8_q1;
  reg [2:0] layer3_s11_q1;
  reg [2:0] layer3_s10_q1;
  reg [2:0] layer3_s13_q2;
  reg [2:0] layer3_s12_q2;
  reg [2:0] layer3_s15_q2;
  reg [2:0] layer3_s14_q2;
  always @(posedge clk) begin
    in_s0_q2 <= in_s0_q1;
    in_s1_q2 <= in_s1_q1;
    in_s2_q2 <= in_s2_q1;
    in_s8_q2 <= in_s8_q1;
    in_s9_q2 <= in_s9_q1;
    in_s10_q2 <= in_s10_q1;
    layer3_s7_q2 <= layer3_s7_q1;
    layer3_s6_q2 <= layer3_s6_q1;
    layer3_s9_q1 <= layer3_s9;
    layer3_s8_q1 <= layer3_s8;
    layer3_s11_q1 <= layer3_s11;
    layer3_s10_q1 <= layer3_s10;
    layer3_s13_q2 <= layer3_s13_q1;
    layer3_s12_q2 <= layer3_s12_q1;
    layer3_s15_q2 <= layer3_s15_q1;
    layer3_s14_q2 <= layer3_s14_q1;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Outputs ----

  assign out_valid = in_valid_q2;
  assign s0 = in_s0_q2;
  assign s1 = in_s1_q2;
  assign s2 = in_s8_q2;
  assign s3 = in_s9_q2;
  assign s4 = in_s2_q2;
  assign s5 = in_s10_q2;
  assign s6 = layer3_s6_q2;
  assign s7 = layer3_s7_q2;
  assign s8 = layer3_s8_q1;
  assign s9 = layer3_s9_q1;
  assign s10 = layer3_s10_q1;
  assign s11 = layer3_s11_q1;
  assign s12 = layer3_s12_q2;
  assign s13 = layer3_s13_q2;
  assign s14 = layer3_s14_q2;
  assign s15 = layer3_s15_q2;
endmodule

// The outputs, from the last layer.
// Its latency is 3 cycles.
module ffht_p7_n16_plain_post (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [2:0] in_s0,
    input  wire [2:0] in_s1,
    input  wire [2:0] in_s2,
    input  wire [2:0] in_s3,
    input  wire [2:0] in_s4,
    input  wire [2:0] in_s5,
    input  wire [2:0] in_s6,
    input  wire [2:0] in_s7,
    input  wire [2:0] in_s8,
    input  wire [2:0] in_s9,
    input  wire [2:0] in_s10,
    input  wire [2:0] in_s11,
    input  wire [2:0] in_s12,
    input  wire [2:0] in_s13,
    input  wire [2:0] in_s14,
    input  wire [2:0] in_s15,
    output wire out_valid,
    output wire [95:0] out_data
);

  // ---- Stage 1 ----

  // V0 = S7(3) + S15(3)
  wire [2:0] post_V0;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V0_cell (
      .a(in_s15), .b(in_s7), .y(post_V0));

  // V8 = 6 S7(3) + S15(3)
  wire [2:0] post_V8;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V8_cell (
      .a(in_s15), .b(in_s7), .y(post_V8));

  // -2*S1(2)
  wire [2:0] layer2_s1_times5;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s1_times5_cell (
      .a(in_s1), .factor(3'd5), .ratio(3'd5), .y(layer2_s1_times5));

  // -4*S2(2)
  wire [2:0] layer2_s2_times3;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s2_times3_cell (
      .a(in_s4), .factor(3'd3), .ratio(3'd3), .y(layer2_s2_times3));

  // 2*S0(2)
  wire [2:0] layer2_s0_times2;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s0_times2_cell (
      .a(in_s0), .factor(3'd2), .ratio(3'd2), .y(layer2_s0_times2));

  // V12 = S6(3) + S14(3)
  wire [2:0] post_V12;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V12_cell (
      .a(in_s14), .b(in_s6), .y(post_V12));

  // V4 = 6 S6(3) + S14(3)
  wire [2:0] post_V4;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V4_cell (
      .a(in_s14), .b(in_s6), .y(post_V4));

  // -2*S8(2)
  wire [2:0] layer2_s8_times5;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s8_times5_cell (
      .a(in_s2), .factor(3'd5), .ratio(3'd5), .y(layer2_s8_times5));

  // -4*S10(2)
  wire [2:0] layer2_s10_times3;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s10_times3_cell (
      .a(in_s5), .factor(3'd3), .ratio(3'd3), .y(layer2_s10_times3));

  // -2*S9(2)
  wire [2:0] layer2_s9_times5;  // 0..6
  ffht_p7_n16_plain_shoup #(.WIDTH(3), .P(3'd7)) layer2_s9_times5_cell (
      .a(in_s3), .factor(3'd5), .ratio(3'd5), .y(layer2_s9_times5));

  reg [2:0] in_s0_q1;
  reg [2:0] in_s1_q1;
  reg [2:0] in_s2_q1;
  reg [2:0] in_s3_q1;
  reg [2:0] in_s8_q1;
  reg [2:0] in_s9_q1;
  reg [2:0] in_s10_q1;
  reg [2:0] in_s11_q1;
  reg [2:0] in_s12_q1;
  reg [2:0] in_s13_q1;
  reg [2:0] post_V0_q1;
  reg [2:0] post_V8_q1;
  reg [2:0] layer2_s1_times5_q1;
  reg [2:0] layer2_s2_times3_q1;
  reg [2:0] layer2_s0_times2_q1;
  reg [2:0] post_V12_q1;
  reg [2:0] post_V4_q1;
  reg [2:0] layer2_s8_times5_q1;
  reg [2:0] layer2_s10_times3_q1;
  reg [2:0] layer2_s9_times5_q1;
  always @(posedge clk) begin
    in_s0_q1 <= in_s0;
    in_s1_q1 <= in_s1;
    in_s2_q1 <= in_s2;
    in_s3_q1 <= in_s3;
    in_s8_q1 <= in_s8;
    in_s9_q1 <= in_s9;
    in_s10_q1 <= in_s10;
    in_s11_q1 <= in_s11;
    in_s12_q1 <= in_s12;
    in_s13_q1 <= in_s13;
    post_V0_q1 <= post_V0;
    post_V8_q1 <= post_V8;
    layer2_s1_times5_q1 <= layer2_s1_times5;
    layer2_s2_times3_q1 <= layer2_s2_times3;
    layer2_s0_times2_q1 <= layer2_s0_times2;
    post_V12_q1 <= post_V12;
    post_V4_q1 <= post_V4;
    layer2_s8_times5_q1 <= layer2_s8_times5;
    layer2_s10_times3_q1 <= layer2_s10_times3;
    layer2_s9_times5_q1 <= layer2_s9_times5;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // V1 = 5j S1(3) + 6j S2(3) + S8(3),  V9 = 2j S1(3) + j S2(3) + S8(3)
  wire [2:0] post_V1_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V1_j_cell (
      .a(layer2_s1_times5_q1), .b(in_s2_q1), .y(post_V1_j));

  // V2 = 3 S4(3) + S12(3)
  wire [2:0] post_V2;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V2_cell (
      .a(in_s12_q1), .b(layer2_s2_times3_q1), .y(post_V2));

  // V10 = 4 S4(3) + S12(3)
  wire [2:0] post_V10;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V10_cell (
      .a(in_s12_q1), .b(layer2_s2_times3_q1), .y(post_V10));

  // V3 = 2j S0(3) + j S3(3) + S10(3),  V11 = 5j S0(3) + 6j S3(3) + S10(3)
  wire [2:0] post_V3_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V3_j_cell (
      .a(layer2_s0_times2_q1), .b(in_s3_q1), .y(post_V3_j));

  // V5 = j S1(3) + 5j S2(3) + S9(3),  V13 = 6j S1(3) + 2j S2(3) + S9(3)
  wire [2:0] post_V5_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V5_j_cell (
      .a(in_s1_q1), .b(layer2_s8_times5_q1), .y(post_V5_j));

  // V6 = 3 S5(3) + S13(3)
  wire [2:0] post_V6;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V6_cell (
      .a(in_s13_q1), .b(layer2_s10_times3_q1), .y(post_V6));

  // V14 = 4 S5(3) + S13(3)
  wire [2:0] post_V14;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V14_cell (
      .a(in_s13_q1), .b(layer2_s10_times3_q1), .y(post_V14));

  // V7 = j S0(3) + 5j S3(3) + S11(3),  V15 = 6j S0(3) + 2j S3(3) + S11(3)
  wire [2:0] post_V7_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7)) post_V7_j_cell (
      .a(in_s0_q1), .b(layer2_s9_times5_q1), .y(post_V7_j));

  reg [2:0] in_s8_q2;
  reg [2:0] in_s9_q2;
  reg [2:0] in_s10_q2;
  reg [2:0] in_s11_q2;
  reg [2:0] post_V0_q2;
  reg [2:0] post_V8_q2;
  reg [2:0] post_V1_j_q1;
  reg [2:0] post_V2_q1;
  reg [2:0] post_V10_q1;
  reg [2:0] post_V3_j_q1;
  reg [2:0] post_V12_q2;
  reg [2:0] post_V4_q2;
  reg [2:0] post_V5_j_q1;
  reg [2:0] post_V6_q1;
  reg [2:0] post_V14_q1;
  reg [2:0] post_V7_j_q1;
  always @(posedge clk) begin
    in_s8_q2 <= in_s8_q1;
    in_s9_q2 <= in_s9_q1;
    in_s10_q2 <= in_s10_q1;
    in_s11_q2 <= in_s11_q1;
    post_V0_q2 <= post_V0_q1;
    post_V8_q2 <= post_V8_q1;
    post_V1_j_q1 <= post_V1_j;
    post_V2_q1 <= post_V2;
    post_V10_q1 <= post_V10;
    post_V3_j_q1 <= post_V3_j;
    post_V12_q2 <= post_V12_q1;
    post_V4_q2 <= post_V4_q1;
    post_V5_j_q1 <= post_V5_j;
    post_V6_q1 <= post_V6;
    post_V14_q1 <= post_V14;
    post_V7_j_q1 <= post_V7_j;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Stage 3 ----

  // V9 = 2j S1(3) + j S2(3) + S8(3)
  wire [2:0] post_V9_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V9_j_cell (
      .a(3'd0), .b(post_V1_j_q1), .y(post_V9_j));

  // V11 = 5j S0(3) + 6j S3(3) + S10(3)
  wire [2:0] post_V11_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V11_j_cell (
      .a(3'd0), .b(post_V3_j_q1), .y(post_V11_j));

  // V13 = 6j S1(3) + 2j S2(3) + S9(3)
  wire [2:0] post_V13_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V13_j_cell (
      .a(3'd0), .b(post_V5_j_q1), .y(post_V13_j));

  // V15 = 6j S0(3) + 2j S3(3) + S11(3)
  wire [2:0] post_V15_j;  // 0..6
  ffht_p7_n16_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V15_j_cell (
      .a(3'd0), .b(post_V7_j_q1), .y(post_V15_j));

  reg [2:0] in_s8_q3;
  reg [2:0] in_s9_q3;
  reg [2:0] in_s10_q3;
  reg [2:0] in_s11_q3;
  reg [2:0] post_V0_q3;
  reg [2:0] post_V8_q3;
  reg [2:0] post_V1_j_q2;
  reg [2:0] post_V2_q2;
  reg [2:0] post_V10_q2;
  reg [2:0] post_V3_j_q2;
  reg [2:0] post_V12_q3;
  reg [2:0] post_V4_q3;
  reg [2:0] post_V5_j_q2;
  reg [2:0] post_V6_q2;
  reg [2:0] post_V14_q2;
  reg [2:0] post_V7_j_q2;
  reg [2:0] post_V9_j_q1;
  reg [2:0] post_V11_j_q1;
  reg [2:0] post_V13_j_q1;
  reg [2:0] post_V15_j_q1;
  always @(posedge clk) begin
    in_s8_q3 <= in_s8_q2;
    in_s9_q3 <= in_s9_q2;
    in_s10_q3 <= in_s10_q2;
    in_s11_q3 <= in_s11_q2;
    post_V0_q3 <= post_V0_q2;
    post_V8_q3 <= post_V8_q2;
    post_V1_j_q2 <= post_V1_j_q1;
    post_V2_q2 <= post_V2_q1;
    post_V10_q2 <= post_V10_q1;
    post_V3_j_q2 <= post_V3_j_q1;
    post_V12_q3 <= post_V12_q2;
    post_V4_q3 <= post_V4_q2;
    post_V5_j_q2 <= post_V5_j_q1;
    post_V6_q2 <= post_V6_q1;
    post_V14_q2 <= post_V14_q1;
    post_V7_j_q2 <= post_V7_j_q1;
    post_V9_j_q1 <= post_V9_j;
    post_V11_j_q1 <= post_V11_j;
    post_V13_j_q1 <= post_V13_j;
    post_V15_j_q1 <= post_V15_j;
  end
  reg [0:0] in_valid_q3;
  always @(posedge clk) if (rst) in_valid_q3 <= 1'b0; else in_valid_q3 <= in_valid_q2;

  // ---- Outputs ----

  assign out_valid = in_valid_q3;
  assign out_data[0 +: 3] = post_V0_q3;
  assign out_data[3 +: 3] = 3'd0;
  assign out_data[6 +: 3] = in_s8_q3;
  assign out_data[9 +: 3] = post_V1_j_q2;
  assign out_data[12 +: 3] = post_V2_q2;
  assign out_data[15 +: 3] = 3'd0;
  assign out_data[18 +: 3] = in_s10_q3;
  assign out_data[21 +: 3] = post_V3_j_q2;
  assign out_data[24 +: 3] = post_V4_q3;
  assign out_data[27 +: 3] = 3'd0;
  assign out_data[30 +: 3] = in_s9_q3;
  assign out_data[33 +: 3] = post_V5_j_q2;
  assign out_data[36 +: 3] = post_V6_q2;
  assign out_data[39 +: 3] = 3'd0;
  assign out_data[42 +: 3] = in_s11_q3;
  assign out_data[45 +: 3] = post_V7_j_q2;
  assign out_data[48 +: 3] = post_V8_q3;
  assign out_data[51 +: 3] = 3'd0;
  assign out_data[54 +: 3] = in_s8_q3;
  assign out_data[57 +: 3] = post_V9_j_q1;
  assign out_data[60 +: 3] = post_V10_q2;
  assign out_data[63 +: 3] = 3'd0;
  assign out_data[66 +: 3] = in_s10_q3;
  assign out_data[69 +: 3] = post_V11_j_q1;
  assign out_data[72 +: 3] = post_V12_q3;
  assign out_data[75 +: 3] = 3'd0;
  assign out_data[78 +: 3] = in_s9_q3;
  assign out_data[81 +: 3] = post_V13_j_q1;
  assign out_data[84 +: 3] = post_V14_q2;
  assign out_data[87 +: 3] = 3'd0;
  assign out_data[90 +: 3] = in_s11_q3;
  assign out_data[93 +: 3] = post_V15_j_q1;
endmodule

// y = (a + b) mod P, or with SUBTRACT, (a - b) mod P, for a and b below P.
module ffht_p7_n16_plain_modular #(
    parameter WIDTH = 3,
    parameter [WIDTH-1:0] P = 7,
    parameter SUBTRACT = 0
) (
    input  wire [WIDTH-1:0] a,
    input  wire [WIDTH-1:0] b,
    output wire [WIDTH-1:0] y
);
  generate
    if (SUBTRACT != 0) begin : subtractor
      wire [WIDTH:0] difference = {1'b0, a} - {1'b0, b};
      assign y = difference[WIDTH] ? difference[WIDTH-1:0] + P : difference[WIDTH-1:0];
    end else begin : adder
      wire [WIDTH:0] sum = {1'b0, a} + {1'b0, b};
      assign y = sum >= {1'b0, P} ? sum[WIDTH-1:0] - P : sum[WIDTH-1:0];
    end
  endgenerate
endmodule

// y = (a * factor) mod P by Shoup's method, for a and factor below P.
// ratio is the whole part of factor * 2^WIDTH over P, so the quotient is right or one short.
module ffht_p7_n16_plain_shoup #(
    parameter WIDTH = 3,
`ifdef YOSYS
    parameter SLICE = 15,
`endif
    parameter [WIDTH-1:0] P = 7
) (
    input  wire [WIDTH-1:0] a,
    input  wire [WIDTH-1:0] factor,
    input  wire [WIDTH-1:0] ratio,
    output wire [WIDTH-1:0] y
);
  wire [WIDTH-1:0] quotient, unused_fraction;
  wire [WIDTH:0] rest;
`ifdef YOSYS
  // yosys 0.23 drops the 16th bit of an SB_MAC16's operand if that is constant or repeats the 15th.
  // So a wide factor is taken SLICE bits at a time, and a passes through logic that changes nothing.
  function [2*WIDTH-1:0] times(input [WIDTH-1:0] left, input [WIDTH-1:0] right);
    integer i;
    reg [2*WIDTH-1:0] padded;
    begin
      padded = {{WIDTH{1'b0}}, right};
      times = {2*WIDTH{1'b0}};
      for (i = 0; i < WIDTH; i = i + SLICE)
        times = times + (left * padded[i +: (SLICE < WIDTH ? SLICE : WIDTH)] << i);
    end
  endfunction
`ifdef YOSYS
  // No word is both odd and even. Synthesis sees that only after it has packed the DSP blocks.
  function never(input [WIDTH-1:0] value);
    if (^value && ~^value) never = 1'b1;
    else never = 1'b0;
  endfunction
  wire zero = never(a);
`else
  wire zero = 1'b0;
`endif

  generate
    if (WIDTH > SLICE) begin : sliced
      wire [WIDTH-1:0] operand = a ^ {WIDTH{zero}};
      wire [WIDTH-2:0] unused_top;
      assign {quotient, unused_fraction} = times(operand, ratio);
      assign {unused_top, rest} = times(operand, factor) - times(quotient, P);
    end else begin : whole
      wire unused_zero = zero;
      assign {quotient, unused_fraction} = a * ratio;
      assign rest = a * factor - quotient * P;
    end
  endgenerate
`else
  assign {quotient, unused_fraction} = a * ratio;
  assign rest = a * factor - quotient * P;
`endif
  assign y = rest >= {1'b0, P} ? rest[WIDTH-1:0] - P : rest[WIDTH-1:0];
endmodule

/* verilator lint_on DECLFILENAME */
`default_nettype wire
