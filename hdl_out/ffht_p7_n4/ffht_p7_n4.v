// Module ffht_p7_n4: the finite field Hartley transform of length 4 modulo 7
//
//   V[k] = sum over i of v[i] * cas(i*k)
//   cas(i) = (z^i + z^-i)/2 + (z^i - z^-i)/2j, where j*j = -1 and z = j
//
// The signal v lies in GF(7).
//
// Made by ffht 0.1.0 with:
//   ffht generate -p 7 -n 4 --algorithm paper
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
//   Inner words are not reduced: each is congruent to its value up to a fixed sign, offset
//   and power of two, which the cells that follow allow for. A net's comment gives that relation.

// Under Verilator a timescale here would demand one in each of your own files.
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif
`default_nettype none
/* verilator lint_off DECLFILENAME */

module ffht_p7_n4 (
    input  wire clk,
    input  wire rst,
    input  wire in_valid,
    input  wire [11:0] in_data,
    output wire out_valid,
    output wire [11:0] out_data
);

  // Each table is the truth tables of its output bits, highest bit first.
  // 1*a[3:0] modulo 7
  localparam [47:0] TABLE0 = {16'h3870, 16'h264c, 16'h952a};

  // ---- Stage 1 ----

  wire [2:0] v0 = in_data[0 +: 3];
  wire [2:0] v1 = in_data[3 +: 3];
  wire [2:0] v2 = in_data[6 +: 3];
  wire [2:0] v3 = in_data[9 +: 3];

  // S0(1) = v3 - v1
  wire [2:0] layer1_s0_not = ~v1;  // = -v1 (mod 7)
  wire [3:0] layer1_s0;  // 1..13, = S0(1) (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) layer1_s0_cell (
      .a({1'd0, v3}), .b({1'd0, layer1_s0_not}), .y(layer1_s0));
  wire [2:0] layer1_s0_mod;  // 0..6, = S0(1) (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s0_mod_cell (
      .a(layer1_s0), .y(layer1_s0_mod));

  // S1(1) = v3 + v1
  wire [3:0] layer1_s1;  // 0..12, = S1(1) (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) layer1_s1_cell (
      .a({1'd0, v1}), .b({1'd0, v3}), .y(layer1_s1));
  wire [2:0] layer1_s1_mod;  // 0..6, = S1(1) (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s1_mod_cell (
      .a(layer1_s1), .y(layer1_s1_mod));

  // S2(1) = v0 - v2
  wire [2:0] layer1_s2_not = ~v2;  // = -v2 (mod 7)
  wire [3:0] layer1_s2;  // 1..13, = S2(1) (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) layer1_s2_cell (
      .a({1'd0, v0}), .b({1'd0, layer1_s2_not}), .y(layer1_s2));
  wire [2:0] layer1_s2_mod;  // 0..6, = S2(1) (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s2_mod_cell (
      .a(layer1_s2), .y(layer1_s2_mod));

  // S3(1) = v0 + v2
  wire [3:0] layer1_s3;  // 0..12, = S3(1) (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) layer1_s3_cell (
      .a({1'd0, v0}), .b({1'd0, v2}), .y(layer1_s3));
  wire [2:0] layer1_s3_mod;  // 0..6, = S3(1) (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) layer1_s3_mod_cell (
      .a(layer1_s3), .y(layer1_s3_mod));

  reg [2:0] layer1_s0_mod_q1;
  reg [2:0] layer1_s1_mod_q1;
  reg [2:0] layer1_s2_mod_q1;
  reg [2:0] layer1_s3_mod_q1;
  always @(posedge clk) begin
    layer1_s0_mod_q1 <= layer1_s0_mod;
    layer1_s1_mod_q1 <= layer1_s1_mod;
    layer1_s2_mod_q1 <= layer1_s2_mod;
    layer1_s3_mod_q1 <= layer1_s3_mod;
  end
  reg [0:0] in_valid_q1;
  always @(posedge clk) if (rst) in_valid_q1 <= 1'b0; else in_valid_q1 <= in_valid;

  // ---- Stage 2 ----

  // V0 = S1(1) + S3(1)
  wire [3:0] post_V0;  // 0..12, = V0 (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) post_V0_cell (
      .a({1'd0, layer1_s1_mod_q1}), .b({1'd0, layer1_s3_mod_q1}), .y(post_V0));
  wire [2:0] post_V0_mod;  // 0..6, = V0 (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V0_mod_cell (
      .a(post_V0), .y(post_V0_mod));

  // V1 = 6 S0(1) + S2(1)
  wire [2:0] post_V1_not = ~layer1_s0_mod_q1;  // = -S0(1) (mod 7)
  wire [3:0] post_V1;  // 1..13, = V1 (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) post_V1_cell (
      .a({1'd0, layer1_s2_mod_q1}), .b({1'd0, post_V1_not}), .y(post_V1));
  wire [2:0] post_V1_mod;  // 0..6, = V1 (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V1_mod_cell (
      .a(post_V1), .y(post_V1_mod));

  // V2 = 6 S1(1) + S3(1)
  wire [2:0] post_V2_not = ~layer1_s1_mod_q1;  // = -S1(1) (mod 7)
  wire [3:0] post_V2;  // 1..13, = V2 (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) post_V2_cell (
      .a({1'd0, layer1_s3_mod_q1}), .b({1'd0, post_V2_not}), .y(post_V2));
  wire [2:0] post_V2_mod;  // 0..6, = V2 (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V2_mod_cell (
      .a(post_V2), .y(post_V2_mod));

  // V3 = S0(1) + S2(1)
  wire [3:0] post_V3;  // 0..12, = V3 (mod 7)
  ffht_p7_n4_add #(.WIDTH(4)) post_V3_cell (
      .a({1'd0, layer1_s0_mod_q1}), .b({1'd0, layer1_s2_mod_q1}), .y(post_V3));
  wire [2:0] post_V3_mod;  // 0..6, = V3 (mod 7)
  ffht_p7_n4_table #(.INPUTS(4), .WIDTH(3), .TRUTH(TABLE0)) post_V3_mod_cell (
      .a(post_V3), .y(post_V3_mod));

  reg [2:0] post_V0_mod_q1;
  reg [2:0] post_V1_mod_q1;
  reg [2:0] post_V2_mod_q1;
  reg [2:0] post_V3_mod_q1;
  always @(posedge clk) begin
    post_V0_mod_q1 <= post_V0_mod;
    post_V1_mod_q1 <= post_V1_mod;
    post_V2_mod_q1 <= post_V2_mod;
    post_V3_mod_q1 <= post_V3_mod;
  end
  reg [0:0] in_valid_q2;
  always @(posedge clk) if (rst) in_valid_q2 <= 1'b0; else in_valid_q2 <= in_valid_q1;

  // ---- Outputs ----

  assign out_valid = in_valid_q2;
  assign out_data[0 +: 3] = post_V0_mod_q1;
  assign out_data[3 +: 3] = post_V1_mod_q1;
  assign out_data[6 +: 3] = post_V2_mod_q1;
  assign out_data[9 +: 3] = post_V3_mod_q1;
endmodule

// y = a + b, or with INVERT, a + ~b, which is a - b - 1.
// The low CHAIN bits use the carry chain. The rest are plain logic, where that is smaller.
// TOP_LUT, for an adder all on the chain, changes no result. It flips the top bit before and after,
// which keeps a LUT on a bare carry out, so that the register that follows can share its cell.
module ffht_p7_n4_add #(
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
module ffht_p7_n4_table #(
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
