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
//   Reset once before use. All outputs are registered.
//
// Packing
//   A block is 1 beat of 16 lanes, in natural order on both sides.
//   Input lane i is in_data[i*5 +: 5].
//   Output lane i is out_data[i*5 +: 5].
//   Words are below 31. A larger input word spoils its own block and no other.
//
// Timing
//   The latency is 5 clocks from first beat in to first beat out, with no gaps.
//   Blocks may follow each other at once, and the last comes out with no further input.
//
// Inside
//   The paper algorithm, with 60 additions and 12 multiplications.
//   A net such as l2_sum9 holds value t9 of the program that `ffht explain` prints, in layer 2.
//   The ending _q1 marks a net's copy after one register. Comments give each net's range.
//   Inner words are not reduced: each is congruent to its value up to a fixed sign, offset
//   and power of two, which the cells that follow allow for.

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
  // 18*a[3:0] modulo 31
  localparam [79:0] TABLE0 = {16'hb52a, 16'h1c70, 16'hdb6c, 16'h92da, 16'h264c};
  // 9*a[1:0] modulo 31
  localparam [19:0] TABLE1 = {4'hc, 4'ha, 4'h0, 4'hc, 4'ha};
  // 18*a[3:0] + 5 modulo 31
  localparam [79:0] TABLE2 = {16'had4a, 16'hc71c, 16'h36db, 16'ha4b6, 16'hc993};
  // 1*a[2:0] + 24 modulo 31
  localparam [39:0] TABLE3 = {8'hff, 8'hff, 8'hf0, 8'hcc, 8'haa};

  // ---- Stage 1 ----

  // which beat each stage holds
  reg  [0:0] control_valid;
  always @(posedge clk) if (rst) control_valid <= 1'b0; else control_valid <= in_valid;
  reg  [0:0] control_valid2;
  always @(posedge clk) if (rst) control_valid2 <= 1'b0; else control_valid2 <= control_valid;
  reg  [0:0] control_valid3;
  always @(posedge clk) if (rst) control_valid3 <= 1'b0; else control_valid3 <= control_valid2;
  reg  [0:0] control_valid4;
  always @(posedge clk) if (rst) control_valid4 <= 1'b0; else control_valid4 <= control_valid3;
  reg  [0:0] control_valid5;
  always @(posedge clk) if (rst) control_valid5 <= 1'b0; else control_valid5 <= control_valid4;
  wire [4:0] in0 = in_data[0 +: 5];
  wire [4:0] in1 = in_data[5 +: 5];
  wire [4:0] in2 = in_data[10 +: 5];
  wire [4:0] in3 = in_data[15 +: 5];
  wire [4:0] in4 = in_data[20 +: 5];
  wire [4:0] in5 = in_data[25 +: 5];
  wire [4:0] in6 = in_data[30 +: 5];
  wire [4:0] in7 = in_data[35 +: 5];
  wire [4:0] in8 = in_data[40 +: 5];
  wire [4:0] in9 = in_data[45 +: 5];
  wire [4:0] in10 = in_data[50 +: 5];
  wire [4:0] in11 = in_data[55 +: 5];
  wire [4:0] in12 = in_data[60 +: 5];
  wire [4:0] in13 = in_data[65 +: 5];
  wire [4:0] in14 = in_data[70 +: 5];
  wire [4:0] in15 = in_data[75 +: 5];

  // t16 = t9 - t1
  wire [4:0] l1_diff16_not = ~in1;
  wire [5:0] l1_diff16;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff16_cell (
      .a({1'd0, in9}), .b({1'd0, l1_diff16_not}), .y(l1_diff16));

  // t17 = t9 + t1
  wire [5:0] l1_sum17;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum17_cell (
      .a({1'd0, in1}), .b({1'd0, in9}), .y(l1_sum17));

  // t18 = t10 - t2
  wire [4:0] l1_diff18_not = ~in2;
  wire [5:0] l1_diff18;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff18_cell (
      .a({1'd0, in10}), .b({1'd0, l1_diff18_not}), .y(l1_diff18));

  // t19 = t10 + t2
  wire [5:0] l1_sum19;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum19_cell (
      .a({1'd0, in2}), .b({1'd0, in10}), .y(l1_sum19));

  // t20 = t11 - t3
  wire [4:0] l1_diff20_not = ~in3;
  wire [5:0] l1_diff20;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff20_cell (
      .a({1'd0, in11}), .b({1'd0, l1_diff20_not}), .y(l1_diff20));

  // t21 = t11 + t3
  wire [5:0] l1_sum21;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum21_cell (
      .a({1'd0, in3}), .b({1'd0, in11}), .y(l1_sum21));

  // t22 = t12 - t4
  wire [4:0] l1_diff22_not = ~in4;
  wire [5:0] l1_diff22;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff22_cell (
      .a({1'd0, in12}), .b({1'd0, l1_diff22_not}), .y(l1_diff22));

  // t23 = t12 + t4
  wire [5:0] l1_sum23;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum23_cell (
      .a({1'd0, in4}), .b({1'd0, in12}), .y(l1_sum23));

  // t24 = t13 - t5
  wire [4:0] l1_diff24_not = ~in5;
  wire [5:0] l1_diff24;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff24_cell (
      .a({1'd0, in13}), .b({1'd0, l1_diff24_not}), .y(l1_diff24));

  // t25 = t13 + t5
  wire [5:0] l1_sum25;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum25_cell (
      .a({1'd0, in5}), .b({1'd0, in13}), .y(l1_sum25));

  // t26 = t14 - t6
  wire [4:0] l1_diff26_not = ~in6;

  // t27 = t14 + t6
  wire [5:0] l1_sum27;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum27_cell (
      .a({1'd0, in6}), .b({1'd0, in14}), .y(l1_sum27));

  // t28 = t7 - t15
  wire [4:0] l1_diff28_not = ~in15;
  wire [5:0] l1_diff28;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff28_cell (
      .a({1'd0, in7}), .b({1'd0, l1_diff28_not}), .y(l1_diff28));

  // t29 = t15 + t7
  wire [5:0] l1_sum29;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum29_cell (
      .a({1'd0, in7}), .b({1'd0, in15}), .y(l1_sum29));

  // t30 = t0 - t8
  wire [4:0] l1_diff30_not = ~in8;
  wire [5:0] l1_diff30;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff30_cell (
      .a({1'd0, in0}), .b({1'd0, l1_diff30_not}), .y(l1_diff30));

  // t31 = t0 + t8
  wire [5:0] l1_sum31;  // 0..60
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_sum31_cell (
      .a({1'd0, in0}), .b({1'd0, in8}), .y(l1_sum31));

  reg [4:0] in14_q1;
  reg [5:0] l1_diff16_q1;
  reg [5:0] l1_sum17_q1;
  reg [5:0] l1_diff18_q1;
  reg [5:0] l1_sum19_q1;
  reg [5:0] l1_diff20_q1;
  reg [5:0] l1_sum21_q1;
  reg [5:0] l1_diff22_q1;
  reg [5:0] l1_sum23_q1;
  reg [5:0] l1_diff24_q1;
  reg [5:0] l1_sum25_q1;
  reg [4:0] l1_diff26_not_q1;
  reg [5:0] l1_sum27_q1;
  reg [5:0] l1_diff28_q1;
  reg [5:0] l1_sum29_q1;
  reg [5:0] l1_diff30_q1;
  reg [5:0] l1_sum31_q1;
  always @(posedge clk) begin
    in14_q1 <= in14;
    l1_diff16_q1 <= l1_diff16;
    l1_sum17_q1 <= l1_sum17;
    l1_diff18_q1 <= l1_diff18;
    l1_sum19_q1 <= l1_sum19;
    l1_diff20_q1 <= l1_diff20;
    l1_sum21_q1 <= l1_sum21;
    l1_diff22_q1 <= l1_diff22;
    l1_sum23_q1 <= l1_sum23;
    l1_diff24_q1 <= l1_diff24;
    l1_sum25_q1 <= l1_sum25;
    l1_diff26_not_q1 <= l1_diff26_not;
    l1_sum27_q1 <= l1_sum27;
    l1_diff28_q1 <= l1_diff28;
    l1_sum29_q1 <= l1_sum29;
    l1_diff30_q1 <= l1_diff30;
    l1_sum31_q1 <= l1_sum31;
  end

  // ---- Stage 2 ----

  // t26 = t14 - t6
  wire [5:0] l1_diff26;  // 1..61
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) l1_diff26_cell (
      .a({1'd0, in14_q1}), .b({1'd0, l1_diff26_not_q1}), .y(l1_diff26));

  // t34 = 8*t20 - 8*t16
  wire [5:0] l2_diff34_not = ~l1_diff16_q1;
  wire [6:0] l2_diff34;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7)) l2_diff34_cell (
      .a({1'd0, l1_diff20_q1}), .b({1'd0, l2_diff34_not}), .y(l2_diff34));
  wire [2:0] l2_diff34_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l2_diff34_fold_cell (
      .a({1'd0, l2_diff34[1:0]}), .b({1'd0, l2_diff34[6:5]}), .y(l2_diff34_fold));

  // t35 = 8*t20 + 8*t16
  wire [6:0] l2_sum35;  // 2..122
  ffht_p31_n16_add #(.WIDTH(7)) l2_sum35_cell (
      .a({1'd0, l1_diff16_q1}), .b({1'd0, l1_diff20_q1}), .y(l2_sum35));
  wire [2:0] l2_sum35_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l2_sum35_fold_cell (
      .a({1'd0, l2_sum35[1:0]}), .b({1'd0, l2_sum35[6:5]}), .y(l2_sum35_fold));

  // t36 = t25 - t17
  wire [5:0] l2_diff36_not = ~l1_sum17_q1;
  wire [6:0] l2_diff36;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7)) l2_diff36_cell (
      .a({1'd0, l1_sum25_q1}), .b({1'd0, l2_diff36_not}), .y(l2_diff36));

  // t37 = t25 + t17
  wire [6:0] l2_sum37;  // 0..120
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_sum37_cell (
      .a({1'd0, l1_sum17_q1}), .b({1'd0, l1_sum25_q1}), .y(l2_sum37));

  // t38 = t27 - t19
  wire [5:0] l2_diff38_not = ~l1_sum19_q1;
  wire [6:0] l2_diff38;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_diff38_cell (
      .a({1'd0, l1_sum27_q1}), .b({1'd0, l2_diff38_not}), .y(l2_diff38));

  // t39 = t27 + t19
  wire [6:0] l2_sum39;  // 0..120
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_sum39_cell (
      .a({1'd0, l1_sum19_q1}), .b({1'd0, l1_sum27_q1}), .y(l2_sum39));

  // t40 = t28 + t24
  wire [6:0] l2_sum40;  // 2..122
  ffht_p31_n16_add #(.WIDTH(7)) l2_sum40_cell (
      .a({1'd0, l1_diff24_q1}), .b({1'd0, l1_diff28_q1}), .y(l2_sum40));

  // t41 = t28 - t24
  wire [5:0] l2_diff41_not = ~l1_diff24_q1;
  wire [6:0] l2_diff41;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7)) l2_diff41_cell (
      .a({1'd0, l1_diff28_q1}), .b({1'd0, l2_diff41_not}), .y(l2_diff41));

  // t42 = t21 - t29
  wire [5:0] l2_diff42_not = ~l1_sum29_q1;
  wire [6:0] l2_diff42;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7)) l2_diff42_cell (
      .a({1'd0, l1_sum21_q1}), .b({1'd0, l2_diff42_not}), .y(l2_diff42));

  // t43 = t29 + t21
  wire [6:0] l2_sum43;  // 0..120
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_sum43_cell (
      .a({1'd0, l1_sum21_q1}), .b({1'd0, l1_sum29_q1}), .y(l2_sum43));

  // t44 = t30 - t22
  wire [5:0] l2_diff44_not = ~l1_diff22_q1;
  wire [6:0] l2_diff44;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7)) l2_diff44_cell (
      .a({1'd0, l1_diff30_q1}), .b({1'd0, l2_diff44_not}), .y(l2_diff44));
  wire [2:0] l2_diff44_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l2_diff44_fold_cell (
      .a({1'd0, l2_diff44[1:0]}), .b({1'd0, l2_diff44[6:5]}), .y(l2_diff44_fold));

  // t45 = t30 + t22
  wire [6:0] l2_sum45;  // 2..122
  ffht_p31_n16_add #(.WIDTH(7)) l2_sum45_cell (
      .a({1'd0, l1_diff22_q1}), .b({1'd0, l1_diff30_q1}), .y(l2_sum45));

  // t46 = t31 - t23
  wire [5:0] l2_diff46_not = ~l1_sum23_q1;
  wire [6:0] l2_diff46;  // 3..123
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_diff46_cell (
      .a({1'd0, l1_sum31_q1}), .b({1'd0, l2_diff46_not}), .y(l2_diff46));

  // t47 = t31 + t23
  wire [6:0] l2_sum47;  // 0..120
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l2_sum47_cell (
      .a({1'd0, l1_sum23_q1}), .b({1'd0, l1_sum31_q1}), .y(l2_sum47));

  // t50 = 6*t40
  wire [7:0] l3_prod50_part;  // 3..183
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_prod50_part_cell (
      .a({2'd0, l2_sum40[6:1]}), .b({1'd0, l2_sum40}), .y(l3_prod50_part));

  // t54 = 6*t41
  wire [7:0] l3_prod54_part;  // 4..184
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_prod54_part_cell (
      .a({2'd0, l2_diff41[6:1]}), .b({1'd0, l2_diff41}), .y(l3_prod54_part));

  // t59 = t44 - 8*t18
  wire [4:0] l3_diff59_fold;  // 0..31
  ffht_p31_n16_add #(.WIDTH(5)) l3_diff59_fold_cell (
      .a(l1_diff18_q1[4:0]), .b({4'd0, l1_diff18_q1[5]}), .y(l3_diff59_fold));

  // t62 = t45 - 8*t26
  wire [3:0] l3_diff62_fold;  // 0..10
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) l3_diff62_fold_cell (
      .a({1'd0, l2_sum45[2:0]}), .b({2'd0, l2_sum45[6:5]}), .y(l3_diff62_fold));

  // t71 = t65 - 8*t42
  wire [2:0] l4_diff71_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l4_diff71_fold_cell (
      .a({1'd0, l2_diff42[1:0]}), .b({1'd0, l2_diff42[6:5]}), .y(l4_diff71_fold));

  // t77 = 8*t36 + t64
  wire [2:0] l4_sum77_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l4_sum77_fold_cell (
      .a({1'd0, l2_diff36[1:0]}), .b({1'd0, l2_diff36[6:5]}), .y(l4_sum77_fold));

  reg [5:0] l1_diff26_q1;
  reg [2:0] l2_diff34_q1;
  reg [2:0] l2_diff34_fold_q1;
  reg [2:0] l2_sum35_q1;
  reg [2:0] l2_sum35_fold_q1;
  reg [2:0] l2_diff36_q1;
  reg [6:0] l2_sum37_q1;
  reg [6:0] l2_diff38_q1;
  reg [6:0] l2_sum39_q1;
  reg [0:0] l2_sum40_q1;
  reg [0:0] l2_diff41_q1;
  reg [2:0] l2_diff42_q1;
  reg [6:0] l2_sum43_q1;
  reg [2:0] l2_diff44_q1;
  reg [2:0] l2_diff44_fold_q1;
  reg [1:0] l2_sum45_q1;
  reg [6:0] l2_diff46_q1;
  reg [6:0] l2_sum47_q1;
  reg [7:0] l3_prod50_part_q1;
  reg [7:0] l3_prod54_part_q1;
  reg [4:0] l3_diff59_fold_q1;
  reg [3:0] l3_diff62_fold_q1;
  reg [2:0] l4_diff71_fold_q1;
  reg [2:0] l4_sum77_fold_q1;
  always @(posedge clk) begin
    l1_diff26_q1 <= l1_diff26;
    l2_diff34_q1 <= l2_diff34[4:2];
    l2_diff34_fold_q1 <= l2_diff34_fold;
    l2_sum35_q1 <= l2_sum35[4:2];
    l2_sum35_fold_q1 <= l2_sum35_fold;
    l2_diff36_q1 <= l2_diff36[4:2];
    l2_sum37_q1 <= l2_sum37;
    l2_diff38_q1 <= l2_diff38;
    l2_sum39_q1 <= l2_sum39;
    l2_sum40_q1 <= l2_sum40[0];
    l2_diff41_q1 <= l2_diff41[0];
    l2_diff42_q1 <= l2_diff42[4:2];
    l2_sum43_q1 <= l2_sum43;
    l2_diff44_q1 <= l2_diff44[4:2];
    l2_diff44_fold_q1 <= l2_diff44_fold;
    l2_sum45_q1 <= l2_sum45[4:3];
    l2_diff46_q1 <= l2_diff46;
    l2_sum47_q1 <= l2_sum47;
    l3_prod50_part_q1 <= l3_prod50_part;
    l3_prod54_part_q1 <= l3_prod54_part;
    l3_diff59_fold_q1 <= l3_diff59_fold;
    l3_diff62_fold_q1 <= l3_diff62_fold;
    l4_diff71_fold_q1 <= l4_diff71_fold;
    l4_sum77_fold_q1 <= l4_sum77_fold;
  end

  // ---- Stage 3 ----

  // t48 = t39 - t37
  wire [6:0] l3_diff48_not = ~l2_sum39_q1;
  wire [7:0] l3_diff48;  // 7..247
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_diff48_cell (
      .a({1'd0, l2_sum37_q1}), .b({1'd0, l3_diff48_not}), .y(l3_diff48));

  // t49 = t39 + t37
  wire [7:0] l3_sum49;  // 0..240
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_sum49_cell (
      .a({1'd0, l2_sum37_q1}), .b({1'd0, l2_sum39_q1}), .y(l3_sum49));

  // t50 = 6*t40
  wire [4:0] l3_prod50_fold;  // 0..26
  ffht_p31_n16_add #(.WIDTH(5)) l3_prod50_fold_cell (
      .a({1'd0, l3_prod50_part_q1[2:0], l2_sum40_q1}), .b({1'd0, l3_prod50_part_q1[7:4]}), .y(l3_prod50_fold));

  // t52 = 13*t35 - 6*t40
  wire [4:0] l3_diff52_table;  // 0..30
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE0)) l3_diff52_table_cell (
      .a({l2_sum35_fold_q1[0], l2_sum35_q1}), .y(l3_diff52_table));
  wire [4:0] l3_diff52_table2;  // 0..27
  ffht_p31_n16_table #(.INPUTS(2), .WIDTH(5), .TRUTH(TABLE1)) l3_diff52_table2_cell (
      .a(l2_sum35_fold_q1[2:1]), .y(l3_diff52_table2));
  wire [5:0] l3_diff52_part;  // 0..57
  ffht_p31_n16_add #(.WIDTH(6)) l3_diff52_part_cell (
      .a({1'd0, l3_diff52_table}), .b({1'd0, l3_diff52_table2}), .y(l3_diff52_part));
  wire [6:0] l3_diff52;  // 0..110
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l3_diff52_cell (
      .a({1'd0, l3_diff52_part}), .b({1'd0, l3_prod50_fold, l3_prod50_part_q1[3]}), .y(l3_diff52));

  // t53 = t35 - 6*t40
  wire [2:0] l3_diff53_not = ~l2_sum35_q1;
  wire [2:0] l3_diff53_not2 = ~l2_sum35_fold_q1;
  wire [6:0] l3_diff53;  // 8..116
  ffht_p31_n16_add #(.WIDTH(7)) l3_diff53_cell (
      .a({1'd0, l3_prod50_fold, l3_prod50_part_q1[3]}), .b({1'd0, l3_diff53_not2, l3_diff53_not}), .y(l3_diff53));

  // t54 = 6*t41
  wire [4:0] l3_prod54_fold;  // 0..26
  ffht_p31_n16_add #(.WIDTH(5)) l3_prod54_fold_cell (
      .a({1'd0, l3_prod54_part_q1[2:0], l2_diff41_q1}), .b({1'd0, l3_prod54_part_q1[7:4]}), .y(l3_prod54_fold));

  // t56 = 6*t41 - 13*t34
  wire [4:0] l3_diff56_table;  // 2..30
  ffht_p31_n16_table #(.INPUTS(4), .WIDTH(5), .TRUTH(TABLE2)) l3_diff56_table_cell (
      .a({l2_diff34_fold_q1[0], l2_diff34_q1}), .y(l3_diff56_table));
  wire [4:0] l3_diff56_table2;  // 0..27
  ffht_p31_n16_table #(.INPUTS(2), .WIDTH(5), .TRUTH(TABLE1)) l3_diff56_table2_cell (
      .a(l2_diff34_fold_q1[2:1]), .y(l3_diff56_table2));
  wire [5:0] l3_diff56_part;  // 2..57
  ffht_p31_n16_add #(.WIDTH(6)) l3_diff56_part_cell (
      .a({1'd0, l3_diff56_table}), .b({1'd0, l3_diff56_table2}), .y(l3_diff56_part));
  wire [6:0] l3_diff56;  // 2..110
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l3_diff56_cell (
      .a({1'd0, l3_diff56_part}), .b({1'd0, l3_prod54_fold, l3_prod54_part_q1[3]}), .y(l3_diff56));

  // t57 = t34 - 6*t41
  wire [2:0] l3_diff57_not = ~l2_diff34_q1;
  wire [2:0] l3_diff57_not2 = ~l2_diff34_fold_q1;
  wire [6:0] l3_diff57;  // 8..116
  ffht_p31_n16_add #(.WIDTH(7)) l3_diff57_cell (
      .a({1'd0, l3_prod54_fold, l3_prod54_part_q1[3]}), .b({1'd0, l3_diff57_not2, l3_diff57_not}), .y(l3_diff57));

  // t59 = t44 - 8*t18
  wire [2:0] l3_diff59_not = ~l2_diff44_q1;
  wire [2:0] l3_diff59_not2 = ~l2_diff44_fold_q1;
  wire [6:0] l3_diff59;  // 8..94
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l3_diff59_cell (
      .a({2'd0, l3_diff59_fold_q1[3:0], l3_diff59_fold_q1[4]}), .b({1'd0, l3_diff59_not2, l3_diff59_not}), .y(l3_diff59));

  // t60 = 8*t18 + t44
  wire [6:0] l3_sum60;  // 0..86
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l3_sum60_cell (
      .a({2'd0, l3_diff59_fold_q1[3:0], l3_diff59_fold_q1[4]}), .b({1'd0, l2_diff44_fold_q1, l2_diff44_q1}), .y(l3_sum60));

  // t62 = t45 - 8*t26
  wire [1:0] l3_diff62_not = ~l2_sum45_q1;
  wire [3:0] l3_diff62_not2 = ~l3_diff62_fold_q1;
  wire [6:0] l3_diff62;  // 21..124
  ffht_p31_n16_add #(.WIDTH(7), .TOP_LUT(1)) l3_diff62_cell (
      .a({1'd0, l1_diff26_q1}), .b({1'd0, l3_diff62_not2, l3_diff62_not}), .y(l3_diff62));

  // t63 = 8*t26 + t45
  wire [6:0] l3_sum63;  // 1..104
  ffht_p31_n16_add #(.WIDTH(7)) l3_sum63_cell (
      .a({1'd0, l1_diff26_q1}), .b({1'd0, l3_diff62_fold_q1, l2_sum45_q1}), .y(l3_sum63));

  // t64 = t46 - t38
  wire [6:0] l3_diff64_not = ~l2_diff46_q1;
  wire [7:0] l3_diff64;  // 7..247
  ffht_p31_n16_add #(.WIDTH(8)) l3_diff64_cell (
      .a({1'd0, l2_diff38_q1}), .b({1'd0, l3_diff64_not}), .y(l3_diff64));

  // t65 = t46 + t38
  wire [7:0] l3_sum65;  // 6..246
  ffht_p31_n16_add #(.WIDTH(8)) l3_sum65_cell (
      .a({1'd0, l2_diff38_q1}), .b({1'd0, l2_diff46_q1}), .y(l3_sum65));

  // t66 = t47 - t43
  wire [6:0] l3_diff66_not = ~l2_sum47_q1;
  wire [7:0] l3_diff66;  // 7..247
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_diff66_cell (
      .a({1'd0, l2_sum43_q1}), .b({1'd0, l3_diff66_not}), .y(l3_diff66));

  // t67 = t47 + t43
  wire [7:0] l3_sum67;  // 0..240
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l3_sum67_cell (
      .a({1'd0, l2_sum43_q1}), .b({1'd0, l2_sum47_q1}), .y(l3_sum67));

  // t69 = t56 + t63
  wire [2:0] l4_sum69_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l4_sum69_fold_cell (
      .a({1'd0, l3_sum63[1:0]}), .b({1'd0, l3_sum63[6:5]}), .y(l4_sum69_fold));

  // t71 = t65 - 8*t42
  wire [2:0] l4_diff71_not = ~l2_diff42_q1;
  wire [2:0] l4_diff71_not2 = ~l4_diff71_fold_q1;
  wire [8:0] l4_diff71;  // 14..309
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) l4_diff71_cell (
      .a({1'd0, l3_sum65}), .b({3'd0, l4_diff71_not2, l4_diff71_not}), .y(l4_diff71));

  // t74 = 7*t57
  wire [7:0] l4_prod74_part;  // 12..174
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l4_prod74_part_cell (
      .a({2'd0, l3_diff57[6:1]}), .b({1'd0, l3_diff57}), .y(l4_prod74_part));

  // t77 = 8*t36 + t64
  wire [2:0] l4_sum77_not = ~l2_diff36_q1;
  wire [2:0] l4_sum77_not2 = ~l4_sum77_fold_q1;
  wire [8:0] l4_sum77;  // 15..310
  ffht_p31_n16_add #(.WIDTH(9)) l4_sum77_cell (
      .a({1'd0, l3_diff64}), .b({3'd0, l4_sum77_not2, l4_sum77_not}), .y(l4_sum77));

  // t78 = 7*t53
  wire [7:0] l4_prod78_part;  // 12..174
  ffht_p31_n16_add #(.WIDTH(8), .TOP_LUT(1)) l4_prod78_part_cell (
      .a({2'd0, l3_diff53[6:1]}), .b({1'd0, l3_diff53}), .y(l4_prod78_part));

  // t82 = 8*t42 + t65
  wire [8:0] l4_sum82;  // 6..301
  ffht_p31_n16_add #(.WIDTH(9), .TOP_LUT(1)) l4_sum82_cell (
      .a({3'd0, l4_diff71_fold_q1, l2_diff42_q1}), .b({1'd0, l3_sum65}), .y(l4_sum82));

  // t86 = t64 - 8*t36
  wire [8:0] l4_diff86;  // 7..302
  ffht_p31_n16_add #(.WIDTH(9)) l4_diff86_cell (
      .a({3'd0, l4_sum77_fold_q1, l2_diff36_q1}), .b({1'd0, l3_diff64}), .y(l4_diff86));

  // output word 6 is t77
  wire [8:0] out6_not = ~l4_sum77;

  // output word 14 is t86
  wire [8:0] out14_not = ~l4_diff86;

  reg [7:0] l3_diff48_q1;
  reg [7:0] l3_sum49_q1;
  reg [6:0] l3_diff52_q1;
  reg [0:0] l3_diff53_q1;
  reg [6:0] l3_diff56_q1;
  reg [0:0] l3_diff57_q1;
  reg [6:0] l3_diff59_q1;
  reg [6:0] l3_sum60_q1;
  reg [6:0] l3_diff62_q1;
  reg [2:0] l3_sum63_q1;
  reg [7:0] l3_diff66_q1;
  reg [7:0] l3_sum67_q1;
  reg [2:0] l4_sum69_fold_q1;
  reg [8:0] l4_diff71_q1;
  reg [7:0] l4_prod74_part_q1;
  reg [7:0] l4_prod78_part_q1;
  reg [8:0] l4_sum82_q1;
  reg [8:0] out6_not_q1;
  reg [8:0] out14_not_q1;
  always @(posedge clk) begin
    l3_diff48_q1 <= l3_diff48;
    l3_sum49_q1 <= l3_sum49;
    l3_diff52_q1 <= l3_diff52;
    l3_diff53_q1 <= l3_diff53[0];
    l3_diff56_q1 <= l3_diff56;
    l3_diff57_q1 <= l3_diff57[0];
    l3_diff59_q1 <= l3_diff59;
    l3_sum60_q1 <= l3_sum60;
    l3_diff62_q1 <= l3_diff62;
    l3_sum63_q1 <= l3_sum63[4:2];
    l3_diff66_q1 <= l3_diff66;
    l3_sum67_q1 <= l3_sum67;
    l4_sum69_fold_q1 <= l4_sum69_fold;
    l4_diff71_q1 <= l4_diff71;
    l4_prod74_part_q1 <= l4_prod74_part;
    l4_prod78_part_q1 <= l4_prod78_part;
    l4_sum82_q1 <= l4_sum82;
    out6_not_q1 <= out6_not;
    out14_not_q1 <= out14_not;
  end

  // ---- Stage 4 ----

  // t68 = t49 + t67
  wire [8:0] l4_sum68;  // 0..480
  ffht_p31_n16_add #(.WIDTH(9)) l4_sum68_cell (
      .a({1'd0, l3_sum49_q1}), .b({1'd0, l3_sum67_q1}), .y(l4_sum68));

  // t69 = t56 + t63
  wire [7:0] l4_sum69;  // 2..165
  ffht_p31_n16_add #(.WIDTH(8)) l4_sum69_cell (
      .a({1'd0, l3_diff56_q1}), .b({2'd0, l4_sum69_fold_q1, l3_sum63_q1}), .y(l4_sum69));

  // t72 = t60 - t52
  wire [2:0] l4_diff72_fold;  // 0..6
  ffht_p31_n16_add #(.WIDTH(3), .CHAIN(0)) l4_diff72_fold_cell (
      .a({1'd0, l3_diff52_q1[1:0]}), .b({1'd0, l3_diff52_q1[6:5]}), .y(l4_diff72_fold));
  wire [7:0] l4_diff72;  // 0..141
  ffht_p31_n16_add #(.WIDTH(8)) l4_diff72_cell (
      .a({2'd0, l4_diff72_fold, l3_diff52_q1[4:2]}), .b({1'd0, l3_sum60_q1}), .y(l4_diff72));

  // t73 = t67 - t49
  wire [7:0] l4_diff73_not = ~l3_sum49_q1;
  wire [8:0] l4_diff73;  // 15..495
  ffht_p31_n16_add #(.WIDTH(9)) l4_diff73_cell (
      .a({1'd0, l3_sum67_q1}), .b({1'd0, l4_diff73_not}), .y(l4_diff73));

  // t74 = 7*t57
  wire [5:0] l4_prod74_fold;  // 0..40
  ffht_p31_n16_add #(.WIDTH(6)) l4_prod74_fold_cell (
      .a({1'd0, l4_prod74_part_q1[3:0], l3_diff57_q1}), .b({2'd0, l4_prod74_part_q1[7:4]}), .y(l4_prod74_fold));

  // t75 = t62 - 7*t57
  wire [7:0] l4_diff75;  // 21..164
  ffht_p31_n16_add #(.WIDTH(8)) l4_diff75_cell (
      .a({1'd0, l3_diff62_q1}), .b({2'd0, l4_prod74_fold}), .y(l4_diff75));

  // t78 = 7*t53
  wire [4:0] l4_prod78_fold;  // 0..25
  ffht_p31_n16_add #(.WIDTH(5)) l4_prod78_fold_cell (
      .a({1'd0, l4_prod78_part_q1[2:0], l3_diff53_q1}), .b({1'd0, l4_prod78_part_q1[7:4]}), .y(l4_prod78_fold));

  // t79 = 7*t53 + t59
  wire [6:0] l4_sum79_not = ~l3_diff59_q1;
  wire [7:0] l4_sum79;  // 33..170
  ffht_p31_n16_add #(.WIDTH(8)) l4_sum79_cell (
      .a({2'd0, l4_prod78_fold, l4_prod78_part_q1[3]}), .b({1'd0, l4_sum79_not}), .y(l4_sum79));

  // t80 = t48 + t66
  wire [8:0] l4_sum80;  // 14..494
  ffht_p31_n16_add #(.WIDTH(9)) l4_sum80_cell (
      .a({1'd0, l3_diff48_q1}), .b({1'd0, l3_diff66_q1}), .y(l4_sum80));

  // t81 = t63 - t56
  wire [6:0] l4_diff81_not = ~l3_diff56_q1;
  wire [7:0] l4_diff81;  // 17..180
  ffht_p31_n16_add #(.WIDTH(8)) l4_diff81_cell (
      .a({2'd0, l4_sum69_fold_q1, l3_sum63_q1}), .b({1'd0, l4_diff81_not}), .y(l4_diff81));

  // t83 = t52 + t60
  wire [6:0] l4_sum83_not = ~l3_sum60_q1;
  wire [7:0] l4_sum83;  // 41..182
  ffht_p31_n16_add #(.WIDTH(8)) l4_sum83_cell (
      .a({2'd0, l4_diff72_fold, l3_diff52_q1[4:2]}), .b({1'd0, l4_sum83_not}), .y(l4_sum83));

  // t84 = t66 - t48
  wire [7:0] l4_diff84_not = ~l3_diff66_q1;
  wire [8:0] l4_diff84;  // 15..495
  ffht_p31_n16_add #(.WIDTH(9)) l4_diff84_cell (
      .a({1'd0, l3_diff48_q1}), .b({1'd0, l4_diff84_not}), .y(l4_diff84));

  // t85 = 7*t57 + t62
  wire [5:0] l4_sum85_not = ~l4_prod74_fold;
  wire [7:0] l4_sum85;  // 44..187
  ffht_p31_n16_add #(.WIDTH(8)) l4_sum85_cell (
      .a({1'd0, l3_diff62_q1}), .b({2'd0, l4_sum85_not}), .y(l4_sum85));

  // t87 = t59 - 7*t53
  wire [7:0] l4_diff87;  // 8..145
  ffht_p31_n16_add #(.WIDTH(8)) l4_diff87_cell (
      .a({1'd0, l3_diff59_q1}), .b({2'd0, l4_prod78_fold, l4_prod78_part_q1[3]}), .y(l4_diff87));

  // output word 0 is t68
  wire [4:0] out0_fold;  // 0..29
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out0_fold_cell (
      .a({1'd0, l4_sum68[3:0]}), .b({1'd0, l4_sum68[8:5]}), .y(out0_fold));

  // output word 1 is t69
  wire [3:0] out1_fold;  // 0..11
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) out1_fold_cell (
      .a({1'd0, l4_sum69[2:0]}), .b({1'd0, l4_sum69[7:5]}), .y(out1_fold));

  // output word 2 is t71
  wire [4:0] out2_fold;  // 0..24
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out2_fold_cell (
      .a({1'd0, l4_diff71_q1[3:0]}), .b({1'd0, l4_diff71_q1[8:5]}), .y(out2_fold));

  // output word 3 is t72
  wire [4:0] out3_table;  // 24..28
  ffht_p31_n16_table #(.INPUTS(3), .WIDTH(5), .TRUTH(TABLE3)) out3_table_cell (
      .a(l4_diff72[7:5]), .y(out3_table));

  // output word 4 is t73
  wire [4:0] out4_fold;  // 0..30
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out4_fold_cell (
      .a({1'd0, l4_diff73[3:0]}), .b({1'd0, l4_diff73[8:5]}), .y(out4_fold));

  // output word 5 is t75
  wire [7:0] out5_not = ~l4_diff75;

  // output word 6 is t77
  wire [5:0] out6_fold;  // 6..45
  ffht_p31_n16_add #(.WIDTH(6), .TOP_LUT(1)) out6_fold_cell (
      .a({1'd0, out6_not_q1[4:0]}), .b({2'd0, out6_not_q1[8:5]}), .y(out6_fold));

  // output word 7 is t79
  wire [3:0] out7_fold;  // 1..12
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) out7_fold_cell (
      .a({1'd0, l4_sum79[2:0]}), .b({1'd0, l4_sum79[7:5]}), .y(out7_fold));

  // output word 8 is t80
  wire [8:0] out8_not = ~l4_sum80;
  wire [4:0] out8_fold;  // 0..30
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out8_fold_cell (
      .a({1'd0, out8_not[3:0]}), .b({1'd0, out8_not[8:5]}), .y(out8_fold));

  // output word 9 is t81
  wire [3:0] out9_fold;  // 0..12
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) out9_fold_cell (
      .a({1'd0, l4_diff81[2:0]}), .b({1'd0, l4_diff81[7:5]}), .y(out9_fold));

  // output word 10 is t82
  wire [4:0] out10_fold;  // 0..23
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out10_fold_cell (
      .a({1'd0, l4_sum82_q1[3:0]}), .b({1'd0, l4_sum82_q1[8:5]}), .y(out10_fold));

  // output word 11 is t83
  wire [7:0] out11_not = ~l4_sum83;

  // output word 12 is t84
  wire [4:0] out12_fold;  // 0..30
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out12_fold_cell (
      .a({1'd0, l4_diff84[3:0]}), .b({1'd0, l4_diff84[8:5]}), .y(out12_fold));

  // output word 13 is t85
  wire [7:0] out13_not = ~l4_sum85;

  // output word 14 is t86
  wire [4:0] out14_fold;  // 6..30
  ffht_p31_n16_add #(.WIDTH(5), .TOP_LUT(1)) out14_fold_cell (
      .a({1'd0, out14_not_q1[3:0]}), .b({1'd0, out14_not_q1[8:5]}), .y(out14_fold));

  // output word 15 is t87
  wire [7:0] out15_not = ~l4_diff87;
  wire [3:0] out15_fold;  // 3..14
  ffht_p31_n16_add #(.WIDTH(4), .TOP_LUT(1)) out15_fold_cell (
      .a({1'd0, out15_not[2:0]}), .b({1'd0, out15_not[7:5]}), .y(out15_fold));

  reg [0:0] l4_sum68_q1;
  reg [1:0] l4_sum69_q1;
  reg [0:0] l4_diff71_q2;
  reg [4:0] l4_diff72_q1;
  reg [0:0] l4_diff73_q1;
  reg [1:0] l4_sum79_q1;
  reg [1:0] l4_diff81_q1;
  reg [0:0] l4_sum82_q2;
  reg [0:0] l4_diff84_q1;
  reg [4:0] out0_fold_q1;
  reg [3:0] out1_fold_q1;
  reg [4:0] out2_fold_q1;
  reg [4:0] out3_table_q1;
  reg [4:0] out4_fold_q1;
  reg [7:0] out5_not_q1;
  reg [5:0] out6_fold_q1;
  reg [3:0] out7_fold_q1;
  reg [0:0] out8_not_q1;
  reg [4:0] out8_fold_q1;
  reg [3:0] out9_fold_q1;
  reg [4:0] out10_fold_q1;
  reg [7:0] out11_not_q1;
  reg [4:0] out12_fold_q1;
  reg [7:0] out13_not_q1;
  reg [0:0] out14_not_q2;
  reg [4:0] out14_fold_q1;
  reg [1:0] out15_not_q1;
  reg [3:0] out15_fold_q1;
  always @(posedge clk) begin
    l4_sum68_q1 <= l4_sum68[4];
    l4_sum69_q1 <= l4_sum69[4:3];
    l4_diff71_q2 <= l4_diff71_q1[4];
    l4_diff72_q1 <= l4_diff72[4:0];
    l4_diff73_q1 <= l4_diff73[4];
    l4_sum79_q1 <= l4_sum79[4:3];
    l4_diff81_q1 <= l4_diff81[4:3];
    l4_sum82_q2 <= l4_sum82_q1[4];
    l4_diff84_q1 <= l4_diff84[4];
    out0_fold_q1 <= out0_fold;
    out1_fold_q1 <= out1_fold;
    out2_fold_q1 <= out2_fold;
    out3_table_q1 <= out3_table;
    out4_fold_q1 <= out4_fold;
    out5_not_q1 <= out5_not;
    out6_fold_q1 <= out6_fold;
    out7_fold_q1 <= out7_fold;
    out8_not_q1 <= out8_not[4];
    out8_fold_q1 <= out8_fold;
    out9_fold_q1 <= out9_fold;
    out10_fold_q1 <= out10_fold;
    out11_not_q1 <= out11_not;
    out12_fold_q1 <= out12_fold;
    out13_not_q1 <= out13_not;
    out14_not_q2 <= out14_not_q1[4];
    out14_fold_q1 <= out14_fold;
    out15_not_q1 <= out15_not[4:3];
    out15_fold_q1 <= out15_fold;
  end

  // ---- Stage 5 ----

  // output word 0 is t68
  wire [4:0] out0_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd0),
      .START1(6'd31), .ADDEND1(-5'd31)) out0_mod_cell (
      .a({out0_fold_q1, l4_sum68_q1}), .y(out0_mod));

  // output word 1 is t69
  wire [4:0] out1_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd0),
      .START1(6'd31), .ADDEND1(-5'd31)) out1_mod_cell (
      .a({out1_fold_q1, l4_sum69_q1}), .y(out1_mod));

  // output word 2 is t71
  wire [4:0] out2_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd10),
      .START1(6'd21), .ADDEND1(-5'd21)) out2_mod_cell (
      .a({out2_fold_q1, l4_diff71_q2}), .y(out2_mod));

  // output word 3 is t72
  wire [5:0] out3_fold;  // 24..59
  ffht_p31_n16_add #(.WIDTH(6)) out3_fold_cell (
      .a({1'd0, l4_diff72_q1}), .b({1'd0, out3_table_q1}), .y(out3_fold));
  wire [4:0] out3_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out3_mod_cell (
      .a(out3_fold), .y(out3_mod));

  // output word 4 is t73
  wire [4:0] out4_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(3),
      .ADDEND0(5'd17),
      .START1(6'd14), .ADDEND1(-5'd14),
      .START2(6'd45), .ADDEND2(-5'd13)) out4_mod_cell (
      .a({out4_fold_q1, l4_diff73_q1}), .y(out4_mod));

  // output word 5 is t75
  wire [3:0] out5_fold;  // 2..14
  ffht_p31_n16_add #(.WIDTH(4)) out5_fold_cell (
      .a({1'd0, out5_not_q1[2:0]}), .b({1'd0, out5_not_q1[7:5]}), .y(out5_fold));
  wire [4:0] out5_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd5),
      .START1(6'd36), .ADDEND1(-5'd4)) out5_mod_cell (
      .a({out5_fold, out5_not_q1[4:3]}), .y(out5_mod));

  // output word 6 is t77
  wire [4:0] out6_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd12),
      .START1(6'd19), .ADDEND1(-5'd19)) out6_mod_cell (
      .a(out6_fold_q1), .y(out6_mod));

  // output word 7 is t79
  wire [4:0] out7_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd2),
      .START1(6'd33), .ADDEND1(-5'd1)) out7_mod_cell (
      .a({out7_fold_q1, l4_sum79_q1}), .y(out7_mod));

  // output word 8 is t80
  wire [4:0] out8_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(3),
      .ADDEND0(5'd13),
      .START1(6'd18), .ADDEND1(-5'd18),
      .START2(6'd49), .ADDEND2(-5'd17)) out8_mod_cell (
      .a({out8_fold_q1, out8_not_q1}), .y(out8_mod));

  // output word 9 is t81
  wire [4:0] out9_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(3),
      .ADDEND0(5'd19),
      .START1(6'd12), .ADDEND1(-5'd12),
      .START2(6'd43), .ADDEND2(-5'd11)) out9_mod_cell (
      .a({out9_fold_q1, l4_diff81_q1}), .y(out9_mod));

  // output word 10 is t82
  wire [4:0] out10_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd11),
      .START1(6'd20), .ADDEND1(-5'd20)) out10_mod_cell (
      .a({out10_fold_q1, l4_sum82_q2}), .y(out10_mod));

  // output word 11 is t83
  wire [5:0] out11_fold;  // 2..36
  ffht_p31_n16_add #(.WIDTH(6)) out11_fold_cell (
      .a({1'd0, out11_not_q1[4:0]}), .b({3'd0, out11_not_q1[7:5]}), .y(out11_fold));
  wire [4:0] out11_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(5'd19),
      .START1(6'd12), .ADDEND1(-5'd12)) out11_mod_cell (
      .a(out11_fold), .y(out11_mod));

  // output word 12 is t84
  wire [4:0] out12_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(3),
      .ADDEND0(5'd17),
      .START1(6'd14), .ADDEND1(-5'd14),
      .START2(6'd45), .ADDEND2(-5'd13)) out12_mod_cell (
      .a({out12_fold_q1, l4_diff84_q1}), .y(out12_mod));

  // output word 13 is t85
  wire [5:0] out13_fold;  // 2..36
  ffht_p31_n16_add #(.WIDTH(6)) out13_fold_cell (
      .a({1'd0, out13_not_q1[4:0]}), .b({3'd0, out13_not_q1[7:5]}), .y(out13_fold));
  wire [4:0] out13_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .CHAIN(0), .WINDOWS(2),
      .ADDEND0(-5'd2),
      .START1(6'd33), .ADDEND1(-5'd1)) out13_mod_cell (
      .a(out13_fold), .y(out13_mod));

  // output word 14 is t86
  wire [4:0] out14_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd8),
      .START1(6'd39), .ADDEND1(-5'd7)) out14_mod_cell (
      .a({out14_fold_q1, out14_not_q2}), .y(out14_mod));

  // output word 15 is t87
  wire [4:0] out15_mod;  // 0..30
  ffht_p31_n16_reduce #(.INPUTS(6), .WIDTH(5), .WINDOWS(2),
      .ADDEND0(-5'd1),
      .START1(6'd32), .ADDEND1(-5'd0)) out15_mod_cell (
      .a({out15_fold_q1, out15_not_q1}), .y(out15_mod));

  reg [4:0] out0_mod_q1;
  reg [4:0] out1_mod_q1;
  reg [4:0] out2_mod_q1;
  reg [4:0] out3_mod_q1;
  reg [4:0] out4_mod_q1;
  reg [4:0] out5_mod_q1;
  reg [4:0] out6_mod_q1;
  reg [4:0] out7_mod_q1;
  reg [4:0] out8_mod_q1;
  reg [4:0] out9_mod_q1;
  reg [4:0] out10_mod_q1;
  reg [4:0] out11_mod_q1;
  reg [4:0] out12_mod_q1;
  reg [4:0] out13_mod_q1;
  reg [4:0] out14_mod_q1;
  reg [4:0] out15_mod_q1;
  always @(posedge clk) begin
    out0_mod_q1 <= out0_mod;
    out1_mod_q1 <= out1_mod;
    out2_mod_q1 <= out2_mod;
    out3_mod_q1 <= out3_mod;
    out4_mod_q1 <= out4_mod;
    out5_mod_q1 <= out5_mod;
    out6_mod_q1 <= out6_mod;
    out7_mod_q1 <= out7_mod;
    out8_mod_q1 <= out8_mod;
    out9_mod_q1 <= out9_mod;
    out10_mod_q1 <= out10_mod;
    out11_mod_q1 <= out11_mod;
    out12_mod_q1 <= out12_mod;
    out13_mod_q1 <= out13_mod;
    out14_mod_q1 <= out14_mod;
    out15_mod_q1 <= out15_mod;
  end

  // ---- Outputs ----

  assign out_valid = control_valid5;
  assign out_data[0 +: 5] = {out0_mod_q1[0], out0_mod_q1[4:1]};
  assign out_data[5 +: 5] = {out1_mod_q1[1:0], out1_mod_q1[4:2]};
  assign out_data[10 +: 5] = {out2_mod_q1[0], out2_mod_q1[4:1]};
  assign out_data[15 +: 5] = {out3_mod_q1[2:0], out3_mod_q1[4:3]};
  assign out_data[20 +: 5] = {out4_mod_q1[0], out4_mod_q1[4:1]};
  assign out_data[25 +: 5] = {out5_mod_q1[3:0], out5_mod_q1[4]};
  assign out_data[30 +: 5] = out6_mod_q1;
  assign out_data[35 +: 5] = out7_mod_q1;
  assign out_data[40 +: 5] = {out8_mod_q1[0], out8_mod_q1[4:1]};
  assign out_data[45 +: 5] = {out9_mod_q1[1:0], out9_mod_q1[4:2]};
  assign out_data[50 +: 5] = {out10_mod_q1[0], out10_mod_q1[4:1]};
  assign out_data[55 +: 5] = {out11_mod_q1[2:0], out11_mod_q1[4:3]};
  assign out_data[60 +: 5] = {out12_mod_q1[0], out12_mod_q1[4:1]};
  assign out_data[65 +: 5] = {out13_mod_q1[1:0], out13_mod_q1[4:2]};
  assign out_data[70 +: 5] = {out14_mod_q1[0], out14_mod_q1[4:1]};
  assign out_data[75 +: 5] = out15_mod_q1;
endmodule

// y = a + b, or with INVERT, a + ~b, which is a - b - 1.
// The low CHAIN bits use the carry chain. The rest are plain logic, where that is smaller.
// TOP_LUT changes no result. It flips the top bit before the chain and again after it, which keeps
// a LUT on a bare carry out, so that the register that follows can share its cell.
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
  genvar i;
  generate
    if (CHAIN > 0) begin : chain
      // The spare bit below keeps synthesis from merging adders in a row into a larger carry-save tree.
      wire [CHAIN-1:0] sum;
      wire unused_spare;
      wire [CHAIN-1:0] flip = TOP_LUT != 0 ? {CHAIN{b[0]}} & ~({CHAIN{1'b1}} >> 1) : {CHAIN{1'b0}};
      assign {sum, unused_spare} = INVERT != 0 ? {a[CHAIN-1:0] ^ flip, 1'b0} - {b[CHAIN-1:0], 1'b1}
                                               : {a[CHAIN-1:0] ^ flip, 1'b0} + {b[CHAIN-1:0], 1'b0};
      assign y[CHAIN-1:0] = sum ^ flip;
    end
    if (CHAIN < WIDTH) begin : in_logic
      // The carry into the chain's top bit shows in its sum.
      localparam FIRST = CHAIN > 0 ? CHAIN - 1 : 0;
      wire [WIDTH-1:FIRST] addend = INVERT != 0 ? ~b[WIDTH-1:FIRST] : b[WIDTH-1:FIRST];
      for (i = FIRST; i < WIDTH; i = i + 1) begin : ripple
        wire carry;
        if (i > FIRST) begin : passed
          assign carry = a[i-1] ^ addend[i-1] ? ripple[i-1].carry : a[i-1];
        end else if (CHAIN > 0) begin : from_chain
          assign carry = chain.sum[i] ^ a[i] ^ addend[i];
        end else begin : none
          assign carry = 1'b0;
        end
        if (i >= CHAIN) begin : result
          assign y[i] = a[i] ^ addend[i] ^ carry;
        end
      end
    end
  endgenerate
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
      localparam [(1<<INPUTS)-1:0] COLUMN = TRUTH[(i<<INPUTS) +: (1<<INPUTS)];
      assign y[i] = COLUMN[a];
    end
  endgenerate
endmodule

/* verilator lint_on DECLFILENAME */
`default_nettype wire
