version: 1
dialect: mindtouch
data: [visit.yaml]
filters:
  - name: wiki.localize
    template: '{{ messages[input] }}'
