package mindtouch

func listFunctions() []entry { return nil }
