method: bora
title: Leaks in the separation area
limits: {low_ratio: 0.1, high_ratio: 10}
scores: {competence: D, technical_condition: {coverage: 0.5, findings: [{issue: corrosion, relevance: high, score: E}]}}
leak_distribution: {total_leaks: 0.5, counts: {B1: 3, C2: 1, A4: 4}}
scenarios:
  - {id: isolation, initiating_event: B1, points: {competence: 10}}
  - {id: wrong valve, initiating_event: C2, factor: 2}
  - id: gaskets
    initiating_event: A2
    equipment: {item: flanges, packages: {separator: 2, pump: 1}, installation: fixed, rate: 0.0002}
    points: {technical_condition: 10}
    barriers:
      pm:
        events:
          "2": {p: 0.1, factor: 1}
          "1": {gate: and, name: Both checks miss it, events: {a: {p: 0.5, points: {competence: 1}}, b: {p: 0.2, factor: 1}}}
