# In perl this holds the rarer half of %Config, and some programs load it early. Config has it all.

require Config;
