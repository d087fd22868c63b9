# The clock that ffht_p7_n4_plain is pipelined for. Rename the port to match your design.
create_clock -name clk -period 6.024 [get_ports clk]
