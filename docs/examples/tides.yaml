port: Oban
tides: [{time: "05:42", height: 3.87}, {time: "18:03", height: 4.02}]
