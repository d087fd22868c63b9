// For `sta`, which has no delays for a LUT6_2: a LUT for each output, on only the inputs that it depends on.
// I5 is high in every core.
module LUT6_2 (output wire O6, O5, input wire I0, I1, I2, I3, I4, I5);
  parameter [63:0] INIT = 0;

  function [4:0] support(input [31:0] truth);
    integer pin, row;
    begin
      support = 0;
      for (pin = 0; pin < 5; pin = pin + 1)
        for (row = 0; row < 32; row = row + 1)
          if (truth[row] != truth[row ^ 1 << pin]) support = support | 1 << pin;
    end
  endfunction

  localparam [4:0] LOW = support(INIT[31:0]), HIGH = support(INIT[63:32]);
  LUT5 low (
      .I0(LOW[0] ? I0 : 1'b0), .I1(LOW[1] ? I1 : 1'b0), .I2(LOW[2] ? I2 : 1'b0),
      .I3(LOW[3] ? I3 : 1'b0), .I4(LOW[4] ? I4 : 1'b0), .O(O5));
  LUT6 high (
      .I0(HIGH[0] ? I0 : 1'b0), .I1(HIGH[1] ? I1 : 1'b0), .I2(HIGH[2] ? I2 : 1'b0),
      .I3(HIGH[3] ? I3 : 1'b0), .I4(HIGH[4] ? I4 : 1'b0), .I5(I5), .O(O6));
endmodule
