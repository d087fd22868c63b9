# The clock that ffht_p7_n8 is pipelined for. Rename the port to match your design.
create_clock -name clk -period 4.950 [get_ports clk]
