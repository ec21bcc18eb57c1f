/* The manual page denote(1), made from the tables of commands and options. */
#pragma once

void print_manual_page(void);
