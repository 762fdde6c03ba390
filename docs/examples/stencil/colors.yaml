colors:
  - {name: Deep sea, red: "00", green: "33", blue: "66"}
  - {name: URL-blue, red: "33", green: "99", blue: "ff"}
  - {name: default, red: "ff", green: "ff", blue: "ff"}
