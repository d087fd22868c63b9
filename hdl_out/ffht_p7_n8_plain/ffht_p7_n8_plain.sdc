# The clock that ffht_p7_n8_plain is pipelined for. Rename the port to match your design.
create_clock -name clk -period 12.500 [get_ports clk]
