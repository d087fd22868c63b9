// Module ffht_p7_n8_plain: the finite field Hartley transform of length 8 modulo 7
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = 2+2j
//
// The signal v lies in GF(7).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 7 -n 8 --algorithm paper --cells plain --name ffht_p7_n8_plain
//
// Ports
//   clk, rst        Rising edge. rst is synchronous and active high: one clock of it drops
//                   every block in flight, and out_valid is 0 from the next.
//   in_valid        Takes in_data. It may drop on any clock.
//   out_valid       out_data holds a result. There is no back-pressure.
//   Reset once before use. No combinational path runs from an input to an output.
//
// Packing
//   A block is 1 beat of 8 lanes, in natural order on both sides.
//   Input lane i is in_data[i*3 +: 3].
//   Output lane i is out_data[i*3 +: 3].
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
//   It takes 22 additions and 2 multiplications.
//   Si(k) is value i of layer k, as `ffht explain` prints it. Its net is layer<k>_s<i>.
//   The ending _q1 marks a net's copy after one register. Comments give each net's range.

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p7_n8_plain (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [23:0] in_data,
    output wire out_valid,
    output wire [23:0] out_data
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
  ffht_p7_n8_plain_layer1 layer1 (
      .clk(clk), .rst(rst), .in_valid(in_valid), .in_data(in_data),
      .out_valid(layer1_valid), .s0(layer1_s0), .s1(layer1_s1),
      .s2(layer1_s2), .s3(layer1_s3), .s4(layer1_s4),
      .s5(layer1_s5), .s6(layer1_s6), .s7(layer1_s7));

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
  ffht_p7_n8_plain_layer2 layer2 (
      .clk(clk), .rst(rst), .in_valid(layer1_valid), .in_s0(layer1_s0),
      .in_s1(layer1_s1), .in_s2(layer1_s2), .in_s3(layer1_s3),
      .in_s4(layer1_s4), .in_s5(layer1_s5), .in_s6(layer1_s6),
      .in_s7(layer1_s7),
      .out_valid(layer2_valid), .s0(layer2_s0), .s1(layer2_s1),
      .s2(layer2_s2), .s3(layer2_s3), .s4(layer2_s4),
      .s5(layer2_s5), .s6(layer2_s6), .s7(layer2_s7));

  // The outputs, from the last layer.
  ffht_p7_n8_plain_post post (
      .clk(clk), .rst(rst), .in_valid(layer2_valid), .in_s0(layer2_s0),
      .in_s1(layer2_s1), .in_s2(layer2_s2), .in_s3(layer2_s3),
      .in_s4(layer2_s4), .in_s5(layer2_s5), .in_s6(layer2_s6),
      .in_s7(layer2_s7),
      .out_valid(out_valid), .out_data(out_data));
endmodule

// Layer 1: output s<i> is Si(1), below 7.
// Its latency is 1 cycle.
module ffht_p7_n8_plain_layer1 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [23:0] in_data,
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3,
    output wire [2:0] s4,
    output wire [2:0] s5,
    output wire [2:0] s6,
    output wire [2:0] s7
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

  // S1(1) = v5 + v1
  wire [2:0] layer1_s1;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s1_cell (
      .a(v5), .b(v1), .y(layer1_s1));

  // S0(1) = v5 - v1,  S0(2) = S0(1)
  wire [2:0] layer1_s0;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s0_cell (
      .a(v5), .b(v1), .y(layer1_s0));

  // S3(1) = v6 + v2
  wire [2:0] layer1_s3;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s3_cell (
      .a(v6), .b(v2), .y(layer1_s3));

  // S2(1) = v6 - v2
  wire [2:0] layer1_s2;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s2_cell (
      .a(v6), .b(v2), .y(layer1_s2));

  // S5(1) = v7 + v3
  wire [2:0] layer1_s5;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s5_cell (
      .a(v7), .b(v3), .y(layer1_s5));

  // S4(1) = v7 - v3,  S1(2) = S4(1)
  wire [2:0] layer1_s4;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s4_cell (
      .a(v7), .b(v3), .y(layer1_s4));

  // S7(1) = v0 + v4
  wire [2:0] layer1_s7;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s7_cell (
      .a(v0), .b(v4), .y(layer1_s7));

  // S6(1) = v0 - v4
  wire [2:0] layer1_s6;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s6_cell (
      .a(v0), .b(v4), .y(layer1_s6));

  reg [2:0] layer1_s1_q1;
  reg [2:0] layer1_s0_q1;
  reg [2:0] layer1_s3_q1;
  reg [2:0] layer1_s2_q1;
  reg [2:0] layer1_s5_q1;
  reg [2:0] layer1_s4_q1;
  reg [2:0] layer1_s7_q1;
  reg [2:0] layer1_s6_q1;
  always @(posedge clk) begin
    layer1_s1_q1 <= layer1_s1;
    layer1_s0_q1 <= layer1_s0;
    layer1_s3_q1 <= layer1_s3;
    layer1_s2_q1 <= layer1_s2;
    layer1_s5_q1 <= layer1_s5;
    layer1_s4_q1 <= layer1_s4;
    layer1_s7_q1 <= layer1_s7;
    layer1_s6_q1 <= layer1_s6;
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
endmodule

// Layer 2: output s<i> is Si(2), below 7.
// Its latency is 1 cycle.
module ffht_p7_n8_plain_layer2 (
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
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3,
    output wire [2:0] s4,
    output wire [2:0] s5,
    output wire [2:0] s6,
    output wire [2:0] s7
);

  // ---- Stage 1 ----

  // S3(2) = S5(1) + S1(1)
  wire [2:0] layer2_s3;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s3_cell (
      .a(in_s5), .b(in_s1), .y(layer2_s3));

  // S2(2) = S5(1) - S1(1)
  wire [2:0] layer2_s2;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s2_cell (
      .a(in_s5), .b(in_s1), .y(layer2_s2));

  // S5(2) = S6(1) + S2(1)
  wire [2:0] layer2_s5;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s5_cell (
      .a(in_s6), .b(in_s2), .y(layer2_s5));

  // S4(2) = S6(1) - S2(1)
  wire [2:0] layer2_s4;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s4_cell (
      .a(in_s6), .b(in_s2), .y(layer2_s4));

  // S7(2) = S7(1) + S3(1)
  wire [2:0] layer2_s7;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) layer2_s7_cell (
      .a(in_s7), .b(in_s3), .y(layer2_s7));

  // S6(2) = S7(1) - S3(1)
  wire [2:0] layer2_s6;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer2_s6_cell (
      .a(in_s7), .b(in_s3), .y(layer2_s6));

  reg [2:0] in_s0_q1;
  reg [2:0] in_s4_q1;
  reg [2:0] layer2_s3_q1;
  reg [2:0] layer2_s2_q1;
  reg [2:0] layer2_s5_q1;
  reg [2:0] layer2_s4_q1;
  reg [2:0] layer2_s7_q1;
  reg [2:0] layer2_s6_q1;
  always @(posedge clk) begin
    in_s0_q1 <= in_s0;
    in_s4_q1 <= in_s4;
    layer2_s3_q1 <= layer2_s3;
    layer2_s2_q1 <= layer2_s2;
    layer2_s5_q1 <= layer2_s5;
    layer2_s4_q1 <= layer2_s4;
    layer2_s7_q1 <= layer2_s7;
    layer2_s6_q1 <= layer2_s6;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Outputs ----

  assign out_valid = in_valid_q1;
  assign s0 = in_s0_q1;
  assign s1 = in_s4_q1;
  assign s2 = layer2_s2_q1;
  assign s3 = layer2_s3_q1;
  assign s4 = layer2_s4_q1;
  assign s5 = layer2_s5_q1;
  assign s6 = layer2_s6_q1;
  assign s7 = layer2_s7_q1;
endmodule

// The outputs, from the last layer.
// Its latency is 2 cycles.
module ffht_p7_n8_plain_post (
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
    output wire out_valid,
    output wire [23:0] out_data
);

  // ---- Stage 1 ----

  // V0 = S3(2) + S7(2)
  wire [2:0] post_V0;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) post_V0_cell (
      .a(in_s7), .b(in_s3), .y(post_V0));

  // V4 = 6 S3(2) + S7(2)
  wire [2:0] post_V4;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V4_cell (
      .a(in_s7), .b(in_s3), .y(post_V4));

  // -4*S0(1)
  wire [2:0] layer1_s0_times3;  // 0..6
  ffht_p7_n8_plain_shoup #(.WIDTH(3), .P(3'd7)) layer1_s0_times3_cell (
      .a(in_s0), .factor(3'd3), .ratio(3'd3), .y(layer1_s0_times3));

  // V6 = S2(2) + S6(2)
  wire [2:0] post_V6;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) post_V6_cell (
      .a(in_s6), .b(in_s2), .y(post_V6));

  // V2 = 6 S2(2) + S6(2)
  wire [2:0] post_V2;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V2_cell (
      .a(in_s6), .b(in_s2), .y(post_V2));

  // -4*S4(1)
  wire [2:0] layer1_s4_times3;  // 0..6
  ffht_p7_n8_plain_shoup #(.WIDTH(3), .P(3'd7)) layer1_s4_times3_cell (
      .a(in_s1), .factor(3'd3), .ratio(3'd3), .y(layer1_s4_times3));

  reg [2:0] in_s4_q1;
  reg [2:0] in_s5_q1;
  reg [2:0] post_V0_q1;
  reg [2:0] post_V4_q1;
  reg [2:0] layer1_s0_times3_q1;
  reg [2:0] post_V6_q1;
  reg [2:0] post_V2_q1;
  reg [2:0] layer1_s4_times3_q1;
  always @(posedge clk) begin
    in_s4_q1 <= in_s4;
    in_s5_q1 <= in_s5;
    post_V0_q1 <= post_V0;
    post_V4_q1 <= post_V4;
    layer1_s0_times3_q1 <= layer1_s0_times3;
    post_V6_q1 <= post_V6;
    post_V2_q1 <= post_V2;
    layer1_s4_times3_q1 <= layer1_s4_times3;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // V1 = 3 S0(2) + S4(2)
  wire [2:0] post_V1;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) post_V1_cell (
      .a(in_s4_q1), .b(layer1_s0_times3_q1), .y(post_V1));

  // V5 = 4 S0(2) + S4(2)
  wire [2:0] post_V5;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V5_cell (
      .a(in_s4_q1), .b(layer1_s0_times3_q1), .y(post_V5));

  // V3 = 3 S1(2) + S5(2)
  wire [2:0] post_V3;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7)) post_V3_cell (
      .a(in_s5_q1), .b(layer1_s4_times3_q1), .y(post_V3));

  // V7 = 4 S1(2) + S5(2)
  wire [2:0] post_V7;  // 0..6
  ffht_p7_n8_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V7_cell (
      .a(in_s5_q1), .b(layer1_s4_times3_q1), .y(post_V7));

  reg [2:0] post_V0_q2;
  reg [2:0] post_V4_q2;
  reg [2:0] post_V1_q1;
  reg [2:0] post_V5_q1;
  reg [2:0] post_V6_q2;
  reg [2:0] post_V2_q2;
  reg [2:0] post_V3_q1;
  reg [2:0] post_V7_q1;
  always @(posedge clk) begin
    post_V0_q2 <= post_V0_q1;
    post_V4_q2 <= post_V4_q1;
    post_V1_q1 <= post_V1;
    post_V5_q1 <= post_V5;
    post_V6_q2 <= post_V6_q1;
    post_V2_q2 <= post_V2_q1;
    post_V3_q1 <= post_V3;
    post_V7_q1 <= post_V7;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Outputs ----

  assign out_valid = in_valid_q2;
  assign out_data[0 +: 3] = post_V0_q2;
  assign out_data[3 +: 3] = post_V1_q1;
  assign out_data[6 +: 3] = post_V2_q2;
  assign out_data[9 +: 3] = post_V3_q1;
  assign out_data[12 +: 3] = post_V4_q2;
  assign out_data[15 +: 3] = post_V5_q1;
  assign out_data[18 +: 3] = post_V6_q2;
  assign out_data[21 +: 3] = post_V7_q1;
endmodule

// y = (a + b) mod P, or with SUBTRACT, (a - b) mod P, for a and b below P.
module ffht_p7_n8_plain_modular #(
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
module ffht_p7_n8_plain_shoup #(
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
