package main

func Example() {
	main()
	// Output: hip 1, hip 2, hip 3: hooray!
}
