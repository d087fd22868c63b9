// Both ends of a Galois-division link for 26 users. Each user has a symbol of GF(3) in two bits,
// user 0 lowest, and a frame of all of them enters on every clock.

`default_nettype none

module link (
    input  wire        clk,
    input  wire        rst,
    input  wire        sent_valid,
    input  wire [51:0] sent,
    output wire        channel_valid,
    output wire [51:0] channel,
    output wire        received_valid,
    output wire [51:0] received
);
  multiplexer transmitter (
      .clk(clk),
      .rst(rst),
      .in_valid(sent_valid),
      .in_data(sent),
      .out_valid(channel_valid),
      .out_data(channel)
  );

  demultiplexer receiver (
      .clk(clk),
      .rst(rst),
      .in_valid(channel_valid),
      .in_data(channel),
      .out_valid(received_valid),
      .out_data(received)
  );
endmodule

`default_nettype wire
