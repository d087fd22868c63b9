// A direct-form correlator, to hold the generated one against: a tapped delay line and a
// pipelined tree of adders, each as narrow as it can be. It takes a sample on every clock.
//
// It slides over the last 1024 samples, and so needs no buffer for a block. Once they are all
// from a signal of period 1024, its results are the cyclic correlation.

`default_nettype none

module direct_form #(
    // Bit i is set where chip i is -1. These are the chips of code.txt.
    parameter [1023:0] CODE = {
      256'h00e1fb89f19f59649004091064d0950f5d6d8060d9856b8df88f3db4050b547d,
      256'he4b04c8a36e078efe4316e86acf2d9044981629d9c5fa8bb5866d41d3d352707,
      256'hce6f455be13a3afb4842958e7f611a72786ec63df4940d1974b4459a5230ede0,
      256'hb95ceee67577b289b10e5f299954fcc6bcd698970bd55fe82a5e2bdd4dc8e3ff
    }
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        in_valid,
    input  wire [ 3:0] in_data,
    output wire        out_valid,
    output wire [13:0] out_data
);
  localparam CHIPS = 1024, LEVELS = 10, BITS = 4;

  // The oldest sample is lowest, and meets chip 0.
  reg [BITS*CHIPS-1:0] window;
  always @(posedge clk) if (in_valid) window <= {in_data, window[BITS*CHIPS-1:BITS]};

  reg [LEVELS:0] valid;
  always @(posedge clk) valid <= rst ? {(LEVELS + 1) {1'b0}} : {valid[LEVELS-1:0], in_valid};
  assign out_valid = valid[LEVELS];

  // A node holds its chips' correlation times the first of them, so a sign costs no logic of its own.
  genvar l, i;
  generate
    for (l = 0; l <= LEVELS; l = l + 1) begin : level
      for (i = 0; i < CHIPS >> l; i = i + 1) begin : node
        wire signed [BITS+l-1:0] value;
        if (l == 0) begin : tap
          assign value = window[BITS*i+:BITS];
        end else begin : adder
          localparam ALIKE = CODE[i<<l] == CODE[(2*i+1)<<(l-1)];
          wire signed [BITS+l-2:0] a = level[l-1].node[2*i].value, b = level[l-1].node[2*i+1].value;
          reg signed  [BITS+l-1:0] sum;
          always @(posedge clk) sum <= ALIKE ? a + b : a - b;
          assign value = sum;
        end
      end
    end
  endgenerate

  assign out_data = CODE[0] ? -level[LEVELS].node[0].value : level[LEVELS].node[0].value;
endmodule

`default_nettype wire
