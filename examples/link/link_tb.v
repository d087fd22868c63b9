// Sends random frames through the link, with a few idle clocks, and checks that each comes back.
// It prints the first frame at each of the three places.

`default_nettype none

module link_tb;
  localparam USERS = 26, FRAMES = 1000, PATIENCE = 100;

  reg clk = 0, rst = 1, sent_valid = 0;
  reg [2*USERS-1:0] sent, frames[0:FRAMES-1];
  wire channel_valid, received_valid;
  wire [2*USERS-1:0] channel, received;
  link link (
      .clk(clk),
      .rst(rst),
      .sent_valid(sent_valid),
      .sent(sent),
      .channel_valid(channel_valid),
      .channel(channel),
      .received_valid(received_valid),
      .received(received)
  );
  always #1 clk = !clk;

  task show(input [8*8-1:0] place, input [2*USERS-1:0] symbols);
    integer i;
    begin
      $write("%s ", place);
      for (i = 0; i < USERS; i = i + 1) $write("%0d%s", symbols[2*i+:2], i < USERS - 1 ? "," : "\n");
    end
  endtask

  integer seed = 1, frame, user, on_channel = 0, back = 0;
  initial begin
    for (frame = 0; frame < FRAMES; frame = frame + 1)
    for (user = 0; user < USERS; user = user + 1) frames[frame][2*user+:2] = $unsigned($random(seed)) % 3;
    show("sent    ", frames[0]);
    @(negedge clk) rst = 0;
    for (frame = 0; frame < FRAMES; frame = frame + 1) begin
      {sent_valid, sent} = {1'b1, frames[frame]};
      @(negedge clk) sent_valid = 0;
      if (frame % 7 == 6) @(negedge clk);
    end
    repeat (PATIENCE) @(negedge clk);
    if (back != FRAMES) $fatal(1, "FAIL: %0d of %0d frames came back", back, FRAMES);
    $display("PASS: %0d frames of %0d symbols came back unchanged", back, USERS);
    $finish(0);
  end

  always @(negedge clk) begin
    if (channel_valid) begin
      if (on_channel == 0) show("channel ", channel);
      on_channel = on_channel + 1;
    end
    if (received_valid) begin
      if (back == 0) show("received", received);
      if (received !== frames[back]) $fatal(1, "FAIL: frame %0d was changed", back);
      back = back + 1;
    end
  end
endmodule

`default_nettype wire
