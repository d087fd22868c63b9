// What the modules under FFHT_PRIMITIVES mean, with yosys's models of the primitives.

// Chains that end in logic, in a carry out and in a second block, with and without a carry in.
module ternary_add_holds (input [5:0] a, input [5:0] b, input [5:0] c, output holds);
  wire [5:0] each;
  genvar i;
  for (i = 0; i < 6; i = i + 1) begin
    localparam CHAIN = i < 2 ? 3 : i < 4 ? 5 : 6, CARRY = i % 2;
    localparam [5:0] A = 6'h15 * i, B = 6'h33 * i, C = 6'h0f * i, PAIRED = ~(6'd5 << i);
    wire [5:0] y, meant = (a ^ A) + (b ^ B) + (c ^ C) + CARRY;
    c_ternary_add #(.WIDTH(6), .CHAIN(CHAIN), .PAIRED(PAIRED), .FLIP_A(A), .FLIP_B(B), .FLIP_C(C), .CARRY(CARRY)) adder (a, b, c, y);
    assign each[i] = y == meant;
  end
  assign holds = &each;
endmodule

module lut_table_holds (input [5:0] a, output holds);
  localparam [191:0] TRUTH = 192'h243f6a8885a308d313198a2e03707344a4093822299f31d0;
  wire [6:1] each;
  genvar inputs;
  for (inputs = 1; inputs <= 6; inputs = inputs + 1) begin
    wire [inputs-1:0] row = a;
    wire [2:0] y;
    c_lut_table #(.INPUTS(inputs), .WIDTH(3), .TRUTH(TRUTH[(3<<inputs)-1:0])) lookup (row, y);
    assign each[inputs] = y == {TRUTH[(2<<inputs) + row], TRUTH[(1<<inputs) + row], TRUTH[row]};
  end
  assign holds = &each;
endmodule

module paired_select_holds (input select, input [4:0] a, input [4:0] b, output holds);
  wire [3:0] each;
  genvar invert;
  for (invert = 0; invert < 4; invert = invert + 1) begin
    wire [4:0] y, meant = select ? (invert >= 2 ? ~b : b) : (invert % 2 ? ~a : a);
    c_paired_select #(.WIDTH(5), .INVERT(invert)) choice (select, a, b, y);
    assign each[invert] = y == meant;
  end
  assign holds = &each;
endmodule

// Once its pipeline is full, the block equals the two cells that it stands for.
module pre_add_holds (input clk, input enable, input [1:0] d, input [1:0] a, input [1:0] b, input [2:0] c, output holds);
  reg [1:0] steps = 0;
  always @(posedge clk) if (enable && steps < 3) steps <= steps + 1;
  wire [1:0] each;
  genvar subtract;
  for (subtract = 0; subtract <= 1; subtract = subtract + 1) begin
    wire [2:0] sum = subtract ? d + 4 - a : d + a;
    wire [5:0] y, meant;
    c_pre_add #(.A(2), .B(2), .C(3), .WIDTH(6), .SUBTRACT(subtract)) block (clk, enable, d, a, b, c, y);
    c_signed_multiply_add #(.A(3), .B(2), .C(3), .WIDTH(6)) cells (clk, enable, sum, b, c, meant);
    assign each[subtract] = y == meant;
  end
  assign holds = steps < 3 || &each;
endmodule
