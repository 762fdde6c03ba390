- title: A table from data
  html: true
  templates:
    - name: crew.deki
      text: |
        <body style="font-family: system-ui; margin: 2rem">
        <h2>{{ ship }}</h2>
        {{
          // XML is a value, and statements nest inside it.
          <table cellpadding="6">
            foreach (var member in list.sort(crew, "name")) {
              <tr style=(__index % 2 ? nil : "background: #eef3f6")>
                <td>web.link(site & ("User/" .. member.name), member.name)</td>
                <td>string.toupperfirst(member.role)</td>
                <td>member.age</td>
              </tr>
            }
          </table>
        }}
        <p>Average age: {{ num.format(list.sum([m.age foreach var m in crew]) / #crew, "0.0") }}</p>
        </body>
  data: |
    ship: The Kittiwake
    site: https://wiki.example/
    crew:
      - {name: Noor, role: skipper, age: 47}
      - {name: Emlyn, role: engineer, age: 33}
      - {name: Tove, role: deckhand, age: 24}

- title: Lists and maps
  templates:
    - name: squares.deki
      text: |
        Odd squares: {{ [n * n foreach var n in num.series(1, 9) where n % 2 == 1] }}
        Lengths: {{ {(word): #word foreach var word in words} }}
        Fallback: {{ date.format("not a date", "yyyy") !! "unknown" }}
  data: |
    words: [ebb, flood, slack]

- title: Calling a template
  html: true
  templates:
    - name: page.deki
      text: |
        {{ foreach (var notice in notices) { template("Notice", notice) } }}
    - name: Notice.deki
      text: |
        <p style="font-family: system-ui; padding: .6em 1em; border-left: 4px solid {{ $color ?? 'gray' }}">
          {{ $text }}
        </p>
  data: |
    notices:
      - {text: The slipway is closed on Monday., color: crimson}
      - {text: New tide tables are in the office.}
