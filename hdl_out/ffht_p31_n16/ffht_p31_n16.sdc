# The clock that ffht_p31_n16 is pipelined for. Rename the port to match your design.
create_clock -name clk -period 6.329 [get_ports clk]
