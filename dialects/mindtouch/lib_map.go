package mindtouch

func mapFunctions() []entry { return nil }
