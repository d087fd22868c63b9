# The clock that ffht_p7_n6_plain is pipelined for. Rename the port to match your design.
create_clock -name clk -period 12.346 [get_ports clk]
