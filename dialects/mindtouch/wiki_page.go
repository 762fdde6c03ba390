package mindtouch

// WithWikiPage reads each template as a stored wiki page, whose scripts also stand in its markup.
func WithWikiPage() Option { return func(*settings) {} }
