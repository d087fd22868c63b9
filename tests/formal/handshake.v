// The stream adapter behaves as a queue of two beats. yosys proves by induction that `holds` stays 1
// after a reset, whatever the source and the sink do.
module skid_holds (input clk, input rst, input in_valid, input [1:0] in_data, input out_ready, output holds);
  wire in_ready, out_valid;
  wire [1:0] out_data;
  c_skid skid (.clk(clk), .rst(rst), .in_valid(in_valid), .has_room(in_ready), .in_data(in_data),
      .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data));

  wire enters = in_valid && in_ready, leaves = out_valid && out_ready;
  reg was_reset = 1'b0, just_reset, was_stalled;
  reg [1:0] held, first, second, stalled_data;
  always @(posedge clk) begin
    was_reset <= was_reset || rst;
    just_reset <= rst;
    was_stalled <= !rst && out_valid && !out_ready;
    stalled_data <= out_data;
    held <= rst ? 0 : held + enters - leaves;
    if (leaves) first <= second;
    if (enters && held == leaves) first <= in_data;
    if (enters) second <= in_data;
  end

  wire keeps_its_offer = !was_stalled || out_valid && out_data == stalled_data;
  wire loses_and_repeats_nothing = held <= 2 && (!out_valid || out_data == first);
  // It never waits for ready before it offers, and refuses a beat only when it is full.
  wire runs_at_full_rate = out_valid == (held != 0) && in_ready == (held != 2 && !just_reset);
  wire rests_in_reset = !just_reset || held == 0;
  assign holds = !was_reset || keeps_its_offer && loses_and_repeats_nothing && runs_at_full_rate && rests_in_reset;
endmodule
