// Sends the block in received.txt through direct_form twice, and prints the 1024 results for
// which its window is full, as `ffht sim --input` prints a block.

`default_nettype none

module direct_form_tb;
  localparam N = 1024;

  reg clk = 0, rst = 1, in_valid = 0;
  reg [3:0] in_data;
  wire out_valid;
  wire signed [13:0] out_data;
  direct_form filter (
      .clk(clk),
      .rst(rst),
      .in_valid(in_valid),
      .in_data(in_data),
      .out_valid(out_valid),
      .out_data(out_data)
  );
  always #1 clk = !clk;

  integer file, sample, results = 0;
  initial begin
    repeat (2) begin
      file = $fopen("received.txt", "r");
      while ($fscanf(file, "%d", sample) == 1) @(negedge clk) {rst, in_valid, in_data} = {2'b01, sample[3:0]};
      $fclose(file);
    end
    @(negedge clk) in_valid = 0;
    repeat (16) @(negedge clk);
    $finish(0);
  end

  always @(negedge clk)
    if (out_valid) begin
      results = results + 1;
      if (results >= N && results < 2 * N) $write("%0d%s", out_data, results < 2 * N - 1 ? "," : "\n");
    end
endmodule

`default_nettype wire
