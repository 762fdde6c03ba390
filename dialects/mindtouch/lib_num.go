package mindtouch

func numFunctions() []entry { return nil }
