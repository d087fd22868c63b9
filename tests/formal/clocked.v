// What each clocked cell means. yosys proves that `holds` is 1 on every cycle of a short run, for
// every input and from every initial state. With STALLS the cells have an enable.

`ifdef STALLS
`define CLOCK .clk(clk), .enable(enable)
`define ENABLED enable
`else
`define CLOCK .clk(clk)
`define ENABLED 1'b1
`endif

// y is a as it was CYCLES enabled cycles ago, once `filled` is high.
module history #(parameter WIDTH = 1, parameter CYCLES = 1) (
    input clk, input enable, input [WIDTH-1:0] a, output [WIDTH-1:0] y, output filled);
  reg [CYCLES*WIDTH-1:0] words;
  reg [CYCLES-1:0] marks = 0;
  always @(posedge clk) if (`ENABLED) {words, marks} <= {words << WIDTH | a, marks << 1 | 1'b1};
  assign y = words >> (CYCLES - 1) * WIDTH;
  assign filled = marks[CYCLES-1];
endmodule

// y takes `next` on each enabled cycle, and FIRST after a reset. With `legal` low, its state is
// one that no reset leads to, and nothing is asked of it.
module follows #(parameter WIDTH = 1, parameter FIRST = 0) (
    input clk, input enable, input rst, input legal, input [WIDTH-1:0] next, input [WIDTH-1:0] y, output holds);
  reg applies = 1'b0;
  reg [WIDTH-1:0] meant;
  always @(posedge clk) begin
    applies <= rst || legal;
    meant <= rst ? FIRST : `ENABLED ? next : y;
  end
  assign holds = !applies || y == meant;
endmodule

// A sum that fits a DSP block, and one that may not.
module multiply_add_holds (input clk, input enable, input [3:0] a, input [2:0] b, input [32:0] c, output holds);
  wire [7:0] y;
  wire [32:0] wide, meant;
  wire [3:0] early_a;
  wire [2:0] early_b;
  wire [1:0] filled;
  c_multiply_add #(.A(4), .B(3), .WIDTH(8)) block (`CLOCK, .a(a), .b(b), .c(c[7:0]), .y(y));
  c_multiply_add #(.A(4), .B(3), .WIDTH(33)) wide_block (`CLOCK, .a(a), .b(b), .c(c), .y(wide));
  history #(7, 3) factors (clk, enable, {a, b}, {early_a, early_b}, filled[0]);
  wire [32:0] early_c;
  history #(33, 1) addend (clk, enable, c, early_c, filled[1]);
  assign meant = early_a * early_b + early_c;
  assign holds = !(&filled) || y == meant[7:0] && wide == meant;
endmodule

// Every number is in offset binary: its value plus half its range.
module signed_multiply_add_at #(parameter C = 1, parameter WIDTH = 1) (
    input clk, input enable, input [3:0] a, input [2:0] b, input [C-1:0] c, output holds);
  wire [WIDTH-1:0] y;
  wire [3:0] early_a;
  wire [2:0] early_b;
  wire [C-1:0] early_c;
  wire [1:0] filled;
  c_signed_multiply_add #(.A(4), .B(3), .C(C), .WIDTH(WIDTH)) block (`CLOCK, .a(a), .b(b), .c(c), .y(y));
  history #(7, 3) factors (clk, enable, {a, b}, {early_a, early_b}, filled[0]);
  history #(C, 1) addend (clk, enable, c, early_c, filled[1]);
  wire [WIDTH-1:0] a_value = early_a - 8, b_value = early_b - 4, c_value = early_c - 2 ** (C - 1);
  wire [WIDTH-1:0] sum = a_value * b_value + c_value, meant = sum + 2 ** (WIDTH - 1);
  assign holds = !(&filled) || y == meant;
endmodule

// A result narrower than the product, one as wide, and one wider.
module signed_multiply_add_holds (input clk, input enable, input [3:0] a, input [2:0] b, input [7:0] c, output holds);
  wire [2:0] each;
  signed_multiply_add_at #(1, 6) narrow (clk, enable, a, b, c[0], each[0]);
  signed_multiply_add_at #(5, 7) exact (clk, enable, a, b, c[4:0], each[1]);
  signed_multiply_add_at #(8, 10) wide (clk, enable, a, b, c, each[2]);
  assign holds = &each;
endmodule

// Every size from 2 to 17.
module count_holds (input clk, input enable, input rst, input step, output holds);
  wire [17:2] each;
  genvar size;
  for (size = 2; size <= 17; size = size + 1) begin
    localparam BITS = $clog2(size);
    wire [BITS-1:0] y, next = y + step == size ? 0 : y + step;
    c_count #(.BITS(BITS), .LAST(size - 1)) counter (`CLOCK, .rst(rst), .step(step), .y(y));
    follows #(BITS) check (clk, enable, rst, y < size, next, y, each[size]);
  end
  assign holds = &each;
endmodule

// Every modulus from 5 to 8 in the low three bits, with two bits above them that count the wraps.
module accumulate_holds (input clk, input enable, input rst, input step, input [4:0] a, output holds);
  wire [8:5] each;
  genvar modulus;
  for (modulus = 5; modulus <= 8; modulus = modulus + 1) begin
    wire [4:0] y;
    wire [3:0] low = y[2:0] + a[2:0];
    wire wraps = low >= modulus;
    wire [2:0] rest = wraps ? low - modulus : low;
    wire [1:0] laps = y[4:3] + a[4:3] + wraps;
    c_accumulate #(.BITS(5), .FIRST(3), .LOW(3), .SKIPPED(8 - modulus)) sum (`CLOCK, .rst(rst), .step(step), .a(a), .y(y));
    follows #(5, 3) check (clk, enable, rst, y[2:0] < modulus && a[2:0] < modulus, step ? {laps, rest} : y, y, each[modulus]);
  end
  assign holds = &each;
endmodule

module total_holds (input clk, input enable, input keep, input [7:0] a, output holds);
  wire [3:0] each;
  genvar shift;
  for (shift = 0; shift <= 3; shift = shift + 1) begin
    wire [7:0] y, next = keep ? a + y[7:shift] : a;
    c_total #(.WIDTH(8), .SHIFT(shift)) total (`CLOCK, .a(a), .keep(keep), .y(y));
    follows #(8) check (clk, enable, 1'b0, 1'b1, next, y, each[shift]);
  end
  assign holds = &each;
endmodule

// ROUNDS rounds of SPAN beats, each count in two bits. The beats from FREE on need no start.
module beat_sequencer_at #(parameter SPAN = 4, parameter ROUNDS = 4, parameter FREE = 1) (
    input clk, input enable, input rst, input start, output holds);
  wire [4:0] y;
  c_beat_sequencer #(.BITS(4), .LAST(4 * (ROUNDS - 1) + SPAN - 1), .FREE(4 * (FREE / SPAN) + FREE % SPAN),
      .ROUND_LAST(SPAN - 1), .ROUND_MASK(3)) beat_sequencer (`CLOCK, .rst(rst), .start(start), .y(y));
  wire running = y[4];
  wire [4:0] span = SPAN, beats = SPAN * ROUNDS, beat = (y[3:2] * span + y[1:0] + running) % beats;
  wire [1:0] round = beat / span, place = beat % span;
  follows #(5) check (clk, enable, rst, y[1:0] < SPAN && y[3:2] < ROUNDS, {start || running && beat >= FREE, round, place}, y, holds);
endmodule

module beat_sequencer_holds (input clk, input enable, input rst, input start, output holds);
  wire [3:0] each;
  beat_sequencer_at #(4, 4, 1) timer (clk, enable, rst, start, each[0]);
  beat_sequencer_at #(3, 3, 3) one_round_waits (clk, enable, rst, start, each[1]);
  beat_sequencer_at #(4, 3, 8) two_rounds_wait (clk, enable, rst, start, each[2]);
  beat_sequencer_at #(3, 4, 12) all_wait (clk, enable, rst, start, each[3]);
  assign holds = &each;
endmodule

module wait_holds (input clk, input enable, input rst, input a, output holds);
  wire y;
  c_wait #(.CLOCKS(3)) line (`CLOCK, .rst(rst), .a(a), .y(y));
  reg was_reset = 1'b0;
  reg first, second, third;
  always @(posedge clk)
    if (rst) {was_reset, first, second, third} <= 4'b1000;
    else if (`ENABLED) {first, second, third} <= {a, first, second};
  assign holds = !was_reset || y == third;
endmodule

// A short line and a long one, which some targets map differently.
module delay_holds (input clk, input enable, input [1:0] a, output holds);
  wire [1:0] each;
  genvar long;
  for (long = 0; long <= 1; long = long + 1) begin
    wire [1:0] y, meant;
    wire filled;
    c_delay #(.WIDTH(2), .CLOCKS(1 + 5 * long)) line (`CLOCK, .a(a), .y(y));
    history #(2, 1 + 5 * long) earlier (clk, enable, a, meant, filled);
    assign each[long] = !filled || y == meant;
  end
  assign holds = &each;
endmodule

// A circular buffer of 3 words and one of 4. Only the words that enter after a reset count.
module delay_ram_holds (input clk, input enable, input rst, input [1:0] a, output holds);
  wire [4:3] each;
  genvar cycles;
  for (cycles = 3; cycles <= 4; cycles = cycles + 1) begin
    wire [1:0] y, meant;
    c_delay_ram #(.WIDTH(2), .BITS(2), .LAST(cycles - 1)) line (`CLOCK, .rst(rst), .a(a), .y(y));
    history #(2, cycles) earlier (clk, enable, a, meant, );
    reg was_reset = 1'b0;
    reg [3:0] entered;
    always @(posedge clk)
      if (rst) {was_reset, entered} <= 5'b10000;
      else entered <= entered + `ENABLED;
    assign each[cycles] = !was_reset || entered < cycles || y == meant;
  end
  assign holds = &each;
endmodule

// Address 1 gives what was last written there. The word is wider than one column of block RAM.
module ram_holds (input clk, input enable, input [37:0] a, input write, input [1:0] write_address, input [1:0] read_address, output holds);
  wire [37:0] y;
  c_ram #(.WIDTH(38), .BITS(2)) ram (`CLOCK, .a(a), .write(write), .write_address(write_address), .read_address(read_address), .y(y));
  wire writes = write && write_address == 1;
  reg is_written = 1'b0, applies = 1'b0;
  reg [37:0] word, meant;
  always @(posedge clk) if (`ENABLED) begin
    if (writes) {is_written, word} <= {1'b1, a};
    {applies, meant} <= {is_written && read_address == 1 && !writes, word};
  end
  assign holds = !applies || y == meant;
endmodule

// The table is cos(k) modulo 31 for k below 8, where cos(8) = 0. So cos(0) is 1, and
// cos(k + 1) + cos(k - 1) = 2 cos(1) cos(k).
module rom_holds (input clk, input enable, input [2:0] k, output holds);
  wire [4:0] cos_1, at_previous, at_k, at_next;
  wire [2:0] early_k, previous = k - 1, next = k + 1;
  wire filled;
  c_rom0 rom_1 (`CLOCK, .address(3'd1), .y(cos_1));
  c_rom0 rom_previous (`CLOCK, .address(previous), .y(at_previous));
  c_rom0 rom_k (`CLOCK, .address(k), .y(at_k));
  c_rom0 rom_next (`CLOCK, .address(next), .y(at_next));
  history #(3, 1) earlier (clk, enable, k, early_k, filled);
  wire [10:0] sum = at_previous + (early_k == 7 ? 0 : at_next), product = 2 * cos_1 * at_k;
  assign holds = !filled || (early_k == 0 ? at_k == 1 : sum % 11'd31 == product % 11'd31);
endmodule

// A sum and a difference, each of an odd and an even width.
module registered_add_holds (input clk, input enable, input [8:0] a, input [8:0] b, output holds);
  wire [3:0] each;
  genvar form;
  for (form = 0; form < 4; form = form + 1) begin
    localparam WIDTH = 8 + form / 2;
    wire [WIDTH-1:0] y, meant, sum = form % 2 ? a + ~b : a + b;
    wire filled;
    c_registered_add #(.WIDTH(WIDTH), .INVERT(form % 2)) adder (`CLOCK, .a(a[WIDTH-1:0]), .b(b[WIDTH-1:0]), .y(y));
    history #(WIDTH, 1) earlier (clk, enable, sum, meant, filled);
    assign each[form] = !filled || y == meant;
  end
  assign holds = &each;
endmodule

// Address 1 gives, two cycles after it is read, what was last written there.
module registered_ram_holds (input clk, input enable, input [2:0] a, input write, input [1:0] write_address, input [1:0] read_address, output holds);
  wire [2:0] y, meant;
  c_registered_ram #(.WIDTH(3), .BITS(2)) ram (`CLOCK, .a(a), .write(write), .write_address(write_address), .read_address(read_address), .y(y));
  wire writes = write && write_address == 1;
  reg is_written = 1'b0;
  reg [2:0] word;
  always @(posedge clk) if (`ENABLED && writes) {is_written, word} <= {1'b1, a};
  wire applies, filled;
  history #(4, 2) earlier (clk, enable, {is_written && read_address == 1 && !writes, word}, {applies, meant}, filled);
  assign holds = !filled || !applies || y == meant;
endmodule
