# The clock that ffht_p7_n12_plain is pipelined for. Rename the port to match your design.
create_clock -name clk -period 12.821 [get_ports clk]
