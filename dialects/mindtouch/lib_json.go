package mindtouch

func jsonFunctions() []entry { return nil }
