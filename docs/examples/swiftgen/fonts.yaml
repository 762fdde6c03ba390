families:
  - name: "Harbour Sans"
    fonts:
      - {name: "HarbourSans-Regular", style: "Regular"}
      - {name: "HarbourSans-BoldItalic", style: "Bold Italic"}
