// Module ffht_p7_n4_plain: the finite field Hartley transform of length 4 modulo 7
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = j
//
// The signal v lies in GF(7).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 7 -n 4 --algorithm paper --cells plain --name ffht_p7_n4_plain
//
// Ports
//   clk, rst        Rising edge. rst is synchronous and active high: one clock of it drops
//                   every block in flight, and out_valid is 0 from the next.
//   in_valid        Takes in_data. It may drop on any clock.
//   out_valid       out_data holds a result. There is no back-pressure.
//   Reset once before use. No combinational path runs from an input to an output.
//
// Packing
//   A block is 1 beat of 4 lanes, in natural order on both sides.
//   Input lane i is in_data[i*3 +: 3].
//   Output lane i is out_data[i*3 +: 3].
//   Words are below 7. A larger input word corrupts its own block and no other.
//
// Timing
//   The latency is 2 clocks from first beat in to first beat out, with no gaps.
//   Blocks may follow each other at once, and the last comes out with no further input.
//
// Proved
//   At generation: the netlist's results and their timing,
//   for every valid input, any gaps and any reset.
//   That proof does not read this file, which `ffht sim` compares with the reference.
//
// Inside
//   Decomposition: the published Hadamard layers.
//   It takes 8 additions and 0 multiplications.
//   Si(k) is value i of layer k, as `ffht explain` prints it. Its net is layer<k>_s<i>.
//   The ending _q1 marks a net's copy after one register. Comments give each net's range.

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p7_n4_plain (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [11:0] in_data,
    output wire out_valid,
    output wire [11:0] out_data
);
  // Layer 1: output s<i> is Si(1), below 7.
  wire layer1_valid;
  wire [2:0] layer1_s0;
  wire [2:0] layer1_s1;
  wire [2:0] layer1_s2;
  wire [2:0] layer1_s3;
  ffht_p7_n4_plain_layer1 layer1 (
      .clk(clk), .rst(rst), .in_valid(in_valid), .in_data(in_data),
      .out_valid(layer1_valid), .s0(layer1_s0), .s1(layer1_s1),
      .s2(layer1_s2), .s3(layer1_s3));

  // The outputs, from the last layer.
  ffht_p7_n4_plain_post post (
      .clk(clk), .rst(rst), .in_valid(layer1_valid), .in_s0(layer1_s0),
      .in_s1(layer1_s1), .in_s2(layer1_s2), .in_s3(layer1_s3),
      .out_valid(out_valid), .out_data(out_data));
endmodule

// Layer 1: output s<i> is Si(1), below 7.
// Its latency is 1 cycle.
module ffht_p7_n4_plain_layer1 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [11:0] in_data,
    output wire out_valid,
    output wire [2:0] s0,
    output wire [2:0] s1,
    output wire [2:0] s2,
    output wire [2:0] s3
);

  // ---- Stage 1 ----

  wire [2:0] v0 = in_data[0 +: 3];
  wire [2:0] v1 = in_data[3 +: 3];
  wire [2:0] v2 = in_data[6 +: 3];
  wire [2:0] v3 = in_data[9 +: 3];

  // S1(1) = v3 + v1
  wire [2:0] layer1_s1;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s1_cell (
      .a(v3), .b(v1), .y(layer1_s1));

  // S0(1) = v3 - v1
  wire [2:0] layer1_s0;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s0_cell (
      .a(v3), .b(v1), .y(layer1_s0));

  // S3(1) = v0 + v2
  wire [2:0] layer1_s3;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7)) layer1_s3_cell (
      .a(v0), .b(v2), .y(layer1_s3));

  // S2(1) = v0 - v2
  wire [2:0] layer1_s2;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) layer1_s2_cell (
      .a(v0), .b(v2), .y(layer1_s2));

  reg [2:0] layer1_s1_q1;
  reg [2:0] layer1_s0_q1;
  reg [2:0] layer1_s3_q1;
  reg [2:0] layer1_s2_q1;
  always @(posedge clk) begin
    layer1_s1_q1 <= layer1_s1;
    layer1_s0_q1 <= layer1_s0;
    layer1_s3_q1 <= layer1_s3;
    layer1_s2_q1 <= layer1_s2;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Outputs ----

  assign out_valid = in_valid_q1;
  assign s0 = layer1_s0_q1;
  assign s1 = layer1_s1_q1;
  assign s2 = layer1_s2_q1;
  assign s3 = layer1_s3_q1;
endmodule

// The outputs, from the last layer.
// Its latency is 1 cycle.
module ffht_p7_n4_plain_post (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [2:0] in_s0,
    input  wire [2:0] in_s1,
    input  wire [2:0] in_s2,
    input  wire [2:0] in_s3,
    output wire out_valid,
    output wire [11:0] out_data
);

  // ---- Stage 1 ----

  // V0 = S1(1) + S3(1)
  wire [2:0] post_V0;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7)) post_V0_cell (
      .a(in_s3), .b(in_s1), .y(post_V0));

  // V2 = 6 S1(1) + S3(1)
  wire [2:0] post_V2;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V2_cell (
      .a(in_s3), .b(in_s1), .y(post_V2));

  // V3 = S0(1) + S2(1)
  wire [2:0] post_V3;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7)) post_V3_cell (
      .a(in_s2), .b(in_s0), .y(post_V3));

  // V1 = 6 S0(1) + S2(1)
  wire [2:0] post_V1;  // 0..6
  ffht_p7_n4_plain_modular #(.WIDTH(3), .P(3'd7), .SUBTRACT(1)) post_V1_cell (
      .a(in_s2), .b(in_s0), .y(post_V1));

  reg [2:0] post_V0_q1;
  reg [2:0] post_V2_q1;
  reg [2:0] post_V3_q1;
  reg [2:0] post_V1_q1;
  always @(posedge clk) begin
    post_V0_q1 <= post_V0;
    post_V2_q1 <= post_V2;
    post_V3_q1 <= post_V3;
    post_V1_q1 <= post_V1;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Outputs ----

  assign out_valid = in_valid_q1;
  assign out_data[0 +: 3] = post_V0_q1;
  assign out_data[3 +: 3] = post_V1_q1;
  assign out_data[6 +: 3] = post_V2_q1;
  assign out_data[9 +: 3] = post_V3_q1;
endmodule

// y = (a + b) mod P, or with SUBTRACT, (a - b) mod P, for a and b below P.
module ffht_p7_n4_plain_modular #(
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

/* verilator lint_on DECLFILENAME */
`default_nettype wire
