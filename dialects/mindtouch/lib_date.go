package mindtouch

func dateFunctions() []entry { return nil }
