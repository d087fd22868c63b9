# The clock that ffht_p7_n16 is pipelined for. Rename the port to match your design.
create_clock -name clk -period 5.102 [get_ports clk]
