# The clock that ffht_p7_n12 is pipelined for. Rename the port to match your design.
create_clock -name clk -period 5.051 [get_ports clk]
