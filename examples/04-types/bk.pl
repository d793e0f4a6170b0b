lectures(ines, logic).    lectures(ines, algebra).
lectures(omar, optics).   lectures(yuki, botany).

attends(pia, logic).      attends(raj, algebra).
attends(raj, optics).     attends(sam, botany).

meets_in(logic, hall).    meets_in(optics, hall).
meets_in(algebra, attic). meets_in(botany, garden).
