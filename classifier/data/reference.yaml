# A fixed reference of reports, narratives and findings on which retrained accident classifiers are judged.
# It is model-written and model-labelled, and no real accident is described.
# Nothing may train on it.
reports:
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, equipment_failure, maintenance_failure, inadequate_procedure, insufficient_knowledge, faulty_diagnosis, ambiguous_information, missing_information]
    text: |
      Summary

      At 10:42 on a Tuesday in March, hot gas oil escaped from a pump that was being opened for repair in the vacuum
      distillation unit of a coastal refinery. The oil ignited on contact with air. Two fitters were killed and an
      outside operator was seriously burned. The fire lasted for nearly four hours and brought down part of a pipe rack.
      About 19 tonnes of hydrocarbon were consumed, and the unit remained out of service for seven months. Residents of
      two neighbouring villages were told to stay indoors until the evening.

      The plant

      The refinery processes about 140,000 barrels of crude oil a day and employs 610 people. The vacuum unit takes
      residue from the atmospheric column, heats it in a furnace and separates it into light gas oil, heavy gas oil and
      a bottom product used for bitumen. Heavy gas oil leaves the column at about 315 degrees Celsius, which is above
      the temperature at which it ignites spontaneously. It collects in a drum, from which one of two centrifugal pumps
      sends it through a bank of exchangers to storage.

      The pumps, known as A and B, stand side by side at ground level. Each has a ten-inch plug valve on its suction
      line, worked through a gearbox with a pointer on top. A three-quarter-inch drain runs from the bottom of each
      casing to a closed sewer, and a pressure gauge is mounted on each discharge line. The drum normally holds about 24
      tonnes of oil, and its base is eight metres above the pumps. The unit is supervised from a central control
      building 400 metres to the north.

      Sequence of events

      On the Monday afternoon an operator saw smoke at the seal of pump B and transferred the duty to pump A. The night
      shift was asked to isolate, cool and drain pump B. At about 02:00 the night operator turned the suction valve
      handwheel until the pointer stood at SHUT, closed the discharge valve and opened the casing drain. A few litres of
      oil ran out before the flow ceased. He noticed that the handwheel had turned much more freely than usual, and at
      05:00 he found that the suction pipe was still very hot.

      The shifts changed at 06:00. The entry in the log read only "B pump isolated and drained". Neither the loose
      handwheel nor the hot pipe was mentioned to the oncoming crew, in writing or in conversation. The repair had been
      entered in the schedule for Thursday, but at the morning meeting it was brought forward because two fitters had
      become free. No job plan had been prepared and the spades had not been ordered from the store. The permit was one
      of 31 issued that morning and was signed without a joint visit to the pump.

      At 09:50 the day operator met the fitters at the site. One of them remarked on the heat coming from the casing.
      The operator opened the drain, obtained nothing, and saw that the gauge read zero. He concluded that the pump was
      empty and that the warmth came from the steam tracing. In fact the casing was full and open to the drum, and the
      drain was plugged with coke. The fitters removed the coupling guard and began to take out the sixteen casing
      bolts. When twelve were out, the gasket gave way and oil sprayed across the pump bay.

      The board operator stopped pump A and tripped the furnace within two minutes. The works fire brigade arrived at
      10:48 and set up monitors to cool the drum. The suction valves were inside the fire, and the release continued
      until the drum was nearly empty. The county fire service sent eleven appliances. The fire was declared out at
      14:35.

      Analysis

      The suction valve was recovered and dismantled at an independent laboratory. The plug was found about one third
      open. The key joining the gearbox output to the valve stem had sheared, and corrosion on the fracture faces showed
      that it had been partly cracked for some time. The pointer was driven from the gearbox and not from the stem. It
      therefore showed SHUT while the valve was open, and nothing visible from outside revealed the true position of the
      plug.

      The key had been fitted during an overhaul by an outside workshop three years earlier. The drawing called for
      alloy steel, but the key was of mild steel with less than half the specified strength. The refinery accepted
      overhauled valves on the strength of a delivery note. It asked for no material certificates, made no inspection on
      receipt and had never audited the workshop. Four other valves from the same batch were later found to contain
      similar keys.

      The valve maker recommends that sealant be injected every three months to keep the operating torque low. The
      records show no such servicing since the overhaul, and operators had taken to using a bar on the handwheel. The
      gauge on pump B had been reported as stuck at zero fourteen months before the fire. The work order was deferred
      five times and was still open, along with some 900 others in the unit.

      The pumps were installed with a single block valve on each side and with no remotely operated valve at the drum
      outlet. The company's engineering standard states that "a vessel holding more than ten tonnes of liquid above its
      autoignition temperature shall be capable of isolation from a safe place". The standard was not applied when the
      unit was enlarged and the present drum was built. Modelling indicates that such a valve would have limited the
      release to less than two tonnes. The casing drain had two elbows and no connection through which it could be
      rodded or flushed.

      The written instruction for preparing a pump for maintenance covered every pump on the site, whatever its service.
      It told the operator to "drain until flow stops". It gave no means of proving that the drain was clear and set no
      temperature below which a casing might be opened. The day operator had transferred from the tank farm eight months
      before. His training had not covered coking in hot oil service, and he did not know that a drain could block in
      this way. Neither he nor the surviving members of the maintenance crew knew that the oil would ignite without a
      spark.

      Six years earlier, at another refinery owned by the same company, a fitter was scalded when he opened a strainer
      whose vent was obstructed. That event was investigated locally and a two-page bulletin was produced. The strainer
      was in hot water service and there was no fire.

      The investigation considered whether the seal leak had supplied the fuel and found that it had not, since the seal
      faces were intact apart from light scoring. The pipework showed no significant thinning. Process records confirm
      that the column was steady throughout the morning. The weather was dry with a light westerly wind and played no
      part. All those involved had been off duty for at least twelve hours before their shifts, and there was no
      evidence of fatigue, drugs or alcohol. The emergency response was prompt and well directed.

      Findings

      The immediate cause of the fire was the opening of a pump that remained connected to a drum of hot oil. The
      suction valve failed to close because its drive key had broken, and its position indicator disagreed with the
      actual position of the plug. A substandard part entered service because the refinery did not verify the work of
      its repair contractor. The dead gauge and the dry drain led the operator to a mistaken view of the state of the
      pump.

      The repair was rescheduled at short notice and began without planning or a positive isolation. The day shift was
      not given observations that would have cast doubt on the isolation. The pump preparation procedure was inadequate
      for oil that forms deposits. The design of the unit offered no way to stop the release once it had begun, which
      greatly increased the damage.

      Recommendations

      The refinery should identify all vessels with large inventories of hot or volatile liquid and fit remotely
      operated isolation valves where its standard calls for them. It should ensure that position indicators on
      isolation valves are attached directly to the stem. It should require certificates for load-bearing parts in
      overhauled valves and should test a sample on receipt.

      The company should issue a specific instruction for opening equipment in hot oil service and should assess
      operators in its use. Work added to the daily schedule should be approved by the area manager. The trade
      association should circulate this report to its members and consider whether its guidance on safe isolation needs
      revision. Each recipient is asked to reply within ninety days, stating what action it intends to take.
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, inadequate_procedure, insufficient_knowledge, insufficient_skills, wrong_place, incomplete_information, incorrect_prediction]
    text: |
      Summary

      Shortly after 21:15 on a Friday in September, a runaway reaction burst a batch reactor at a works making resins
      for industrial coatings. The vapour that escaped ignited inside the production building. One operator died and six
      other employees were injured. Fragments of the vessel were found up to 260 metres away, and windows were broken at
      nineteen premises on the surrounding estate. The building was later demolished. This report describes the
      accident, examines its causes and makes recommendations to the company and to its trade body.

      The site and the process

      The works occupies three hectares beside a canal and has made resins for 34 years. It employs 72 people on two
      shifts. The production building had three floors and housed five reactors, with raw materials stored in a tank
      farm on its eastern side. Finished resin was filtered and run into drums on the ground floor. The quantity of
      flammable liquid held made the site subject to the lower tier of the major accident regulations.

      Reactor 4 was a stainless steel vessel of twelve cubic metres, with an agitator, a jacket for steam or cooling
      water, and an overhead condenser. To make acrylic resin, solvent is first heated to about 125 degrees Celsius.
      Monomer and a peroxide initiator are then fed from separate tanks over four hours. The reaction gives out heat. In
      normal operation the monomer reacts almost as quickly as it arrives, and the heat is carried away by boiling
      solvent, which condenses and returns to the vessel. A bursting disc in the top head discharged to a catch tank in
      the yard.

      Sequence of events

      On the Wednesday a customer asked for an early delivery of a grade that had until then been made only in Reactor
      2, a vessel one third of the size. The planning office multiplied the quantities by three and placed the batch on
      the Friday late shift. The site chemist did not work evenings, and both senior operators on that shift had already
      been granted leave. Nobody compared the production schedule with the staffing rota. The batch was left to an
      operator who had joined five months earlier, with a packer to help him.

      The operator charged the solvent at 16:30 and had it at temperature by 18:10. Step 14 of the batch sheet required
      him to open the hand valve beneath the initiator tank, and step 15 to start both feed pumps. He went directly from
      step 13 to step 15. From 18:20 monomer flowed into the reactor, while the initiator pump circulated its contents
      through its own relief line. The control screen displayed a green running symbol for each pump. It did not show
      initiator flow or the level in the initiator tank.

      Over the next two hours the temperature drifted downwards. The operator had never run a feed stage alone and had
      practised manual steam control only once. He made a series of large adjustments, and the record shows the
      temperature swinging between 104 and 131 degrees. At 20:55, while taking a sample, he found the closed valve. By
      then about 3.4 tonnes of unreacted monomer had collected in the vessel.

      He opened the valve and raised the initiator pump to full speed to make up the shortfall. He told the packer that
      the batch would warm by perhaps ten degrees over the next half hour and that the condenser would cope easily. The
      temperature began to climb at 21:07 and rose by 60 degrees in six minutes. He applied full cooling and told the
      packer to leave. The bursting disc opened at 21:14, but the pressure continued to rise, and about ninety seconds
      later the top head separated from the shell.

      The gatekeeper sounded the site alarm and called the emergency services, who arrived in nine minutes. A roll call
      showed one person missing. Firefighters protected the tank farm with water curtains and had the fire under control
      by 01:00. Run-off was held in the site interceptor, and samples from the canal showed no contamination.

      Analysis

      Calorimetry commissioned for the investigation showed that the accumulated monomer could release heat at about
      eighteen times the rate at which the jacket and condenser could remove it. Once the initiator had been added, no
      action available to the operator would have stopped the reaction. A closed cell test reached a pressure more than
      four times the rating of the vessel.

      The relief system had been sized for an external fire and not for a runaway reaction. The vent was 100 millimetres
      in diameter, whereas at least 350 millimetres would have been needed. The disc itself opened at its stated
      pressure. No interlock stopped the monomer on loss of initiator flow or on low temperature, and the reactor had no
      means of adding inhibitor or dumping its contents. Safety thus depended entirely on the position of one hand
      valve. Published industry guidance advises that "where reactants can accumulate, the feed should be stopped
      automatically when the conditions for reaction are lost".

      The batch sheet listed quantities, temperatures and times. It contained no warning about a falling temperature and
      did not say what to do if either feed was interrupted. It still referred to a sight glass in the initiator line
      that had been removed four years earlier. Interviews showed that none of the nine process operators understood
      that a cool, quiet batch could be more dangerous than a hot one. Their instruction had dealt with solvent fires
      and skin contact but not with reaction hazards. Several said that they too would have tried to catch up with the
      initiator.

      The company's management system required a technical review before any product was moved to a different vessel.
      The form for this batch had been closed with every box blank. Investigators examined forty other such forms and
      found that 27 had no technical signature. The yearly internal audit counted the forms but did not look at their
      contents, and had rated the system satisfactory on each of the last five occasions. The calculation for the vent
      had never been independently checked.

      Eight years before the accident, a batch of a different resin foamed over into the catch tank from Reactor 1.
      Nobody was hurt. The cause was traced to water in a delivery of solvent, and the company changed its supplier.
      Retained samples show that there was no such contamination on this occasion: the solvent, monomer and initiator
      were all within specification.

      Metallurgical examination found that the reactor tore in a ductile manner at a pressure well above its design
      limit. There was no sign of corrosion or earlier cracking. The agitator and the cooling water pumps ran normally
      until the explosion, and the electricity supply was not interrupted. The control computer recorded data without a
      break. The police found nothing to suggest a deliberate act. The source of ignition could not be established,
      although several items of ordinary electrical equipment stood within the vapour cloud.

      Findings

      The reactor burst because initiator was added to a large quantity of hot, unreacted monomer. The monomer
      accumulated after a step in the charging sequence was omitted. The display told the operator that the pump was
      running but gave him no indication of whether anything was being delivered. When he discovered the error he
      greatly underestimated how quickly the temperature would rise.

      The reactor was not designed to prevent or to relieve a foreseeable runaway. The operating instructions did not
      cover the loss of a feed, and the workforce had not been taught the chemistry needed to recognise the danger. The
      first batch at a new scale was scheduled for a shift with no technical cover and was given to an operator with too
      little practical experience. The company's checks and audits failed to reveal that changes were going ahead
      without review.

      Recommendations

      Before resuming manufacture, the company should obtain thermal data for each of its recipes and record the basis
      of safety for each reactor. It should install flow measurement on all reactant feeds, with automatic trips, and
      should have its relief systems assessed by a competent specialist. Batch sheets should state the safe limits for
      each stage and the action to be taken outside them.

      The company should also set up a programme of training and supervised practice for operators, and should arrange
      for a chemist to attend the first three batches after any change of scale. The trade body should prepare a short
      guide to reaction hazards for smaller manufacturers and promote it at its regional meetings. The local planning
      authority should take account of the pattern of damage described here when it considers further development on the
      estate.
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, equipment_failure, maintenance_failure, insufficient_skills, communication_failure, management_problem, adverse_ambient_conditions, decision_error]
    text: |
      Summary

      At 15:26 on a day in late November, a tank weighing 9.6 tonnes fell from the east crane of a fixed production
      platform while it was being lifted from a supply vessel. It struck a gas lift pipe on the outside of the lower
      deck before dropping into the sea. The escaping gas ignited. A deck hand suffered fatal injuries and three other
      people were hurt. Of the 118 people on board, 84 were evacuated by helicopter that night. Production was suspended
      for nineteen weeks.

      The installation

      The platform stands in 112 metres of water, about 170 kilometres from the coast. It has an eight-legged steel
      jacket and three main decks, with the wells at the northern end and the accommodation at the southern end. Oil is
      exported by pipeline. Part of the produced gas is compressed to 140 bar and returned to the wells to help lift the
      oil. A six-inch pipe, added eleven years after first production, carries this gas along the eastern face of the
      lower deck.

      There are two diesel-hydraulic pedestal cranes, each rated at 25 tonnes at minimum radius. The main hoist is held
      by a spring-applied disc brake, which is released by oil pressure when the driver moves the control lever. The
      permitted load falls as the wave height rises, according to a chart in the cab. The platform is owned by an oil
      company, while the cranes and deck crew are provided by a logistics contractor. A separate firm carries out the
      statutory examinations of lifting equipment. Supply vessels normally call twice a week.

      The supply vessel is 82 metres long and has an open cargo deck of about 800 square metres. It had been on charter
      to the field for three years and carried a crew of thirteen. While working cargo it lies some twenty metres off
      the platform, held in place by its thrusters.

      Sequence of events

      The vessel arrived at 07:00 with 43 items of cargo. The tank, which held brine for a well treatment, had been
      stowed behind most of the others although it was the heaviest item and the one most urgently wanted. The day's
      programme also included two helicopter flights and a transfer of diesel, each of which stopped the crane. These
      activities had been arranged by three different departments, and no combined plan was drawn up. As a result the
      tank was not reached until the middle of the afternoon.

      By 15:00 the wind had risen to 38 knots, with squalls of sleet, and the significant wave height was 4.2 metres.
      The vessel was heaving heavily and seas were breaking over its stern. The deck foreman and the well services
      supervisor discussed whether to send it away until the following morning, when conditions were forecast to ease.
      Both knew that the limits for lifting had been passed. They chose to make the one remaining lift so that the
      treatment could begin that night.

      At 15:19 the master called by radio to say that he could not hold position and wanted no more lifts. The
      transmission was broken, and the foreman heard it as "one more lift". He replied "understood", and each believed
      that the other had agreed. The seamen, who had already attached the pennant, withdrew behind the crash barrier to
      await slack so that they could unhook it.

      The crane driver began to hoist at 15:25, as the vessel was dropping from a crest. The rope came taut with a
      violent jerk. He raised the tank about twenty metres and slewed towards the platform, with the load swinging
      widely. His attempts to check the swing made it larger. When he returned the hoist lever to neutral, the brake did
      not hold and the drum began to run back. The tank hit the pipe and severed it at a weld.

      Gas detectors initiated a shutdown within eight seconds and the deluge started as intended. The jet fire played
      across the landing area where the deck hand was standing, and died away after eleven minutes as the system
      depressurised. The vessel pulled clear without damage. All other personnel were accounted for by 15:50, and the
      first rescue helicopter landed at 17:05.

      Analysis

      The hoist brake was taken ashore and stripped. Five of its twelve springs were broken and the friction discs were
      soaked in hydraulic oil from a perished seal. On a test rig it slipped at 41 per cent of its rated torque. The
      manufacturer specifies that the springs and seals be renewed every five years, but those fitted were nine years
      old. The overhaul had been postponed in three successive budgets. Drivers had recorded creep of the hoist on seven
      occasions in the preceding year, and no repair had followed.

      The crane had been certified as fit for use ten weeks before the accident. The certificate recorded a satisfactory
      brake test, yet the crane's data logger shows that nothing heavier than two tonnes was lifted on the day of the
      examination. The previous three certificates carried identical test figures. The owner filed these documents
      without review and had no arrangement for witnessing or sampling the examiner's work.

      The gas lift pipe had been routed outside the deck structure, directly beneath the path of every load lifted on
      the east side. It had no impact protection. The designers chose that route because it was the shortest, and did
      not revisit the original study of dropped objects. A route behind the main girder was available. The crane had
      only one hoist brake, with no secondary brake acting on the drum.

      The driver held a valid certificate, gained at a training centre on land. He had made fourteen lifts from vessels,
      all in waves of less than two metres and all with an instructor beside him. Timing a lift to the motion of a deck
      and catching a swinging load are abilities acquired through practice. The regular driver had gone ashore two days
      earlier at the end of his tour.

      The regulations require that every lifting operation be "properly planned by a competent person, appropriately
      supervised and carried out in a safe manner". The owner's manual gave control of cargo operations to the marine
      coordinator, a post that had been abolished two years before. The contract gave it to the contractor's foreman,
      who believed that he took his orders from whichever department wanted the cargo. The installation manager thought
      that the crane driver had the final word. Asked who had authority to stop lifting for weather, six witnesses gave
      four different answers. A similar division existed over who should approve crane repairs.

      Four years earlier, on another platform in the same sector, an empty basket was dropped on to a walkway when a
      sling parted. The regulator issued a notice on the storage of slings. In the present case the rope, hook and
      slings were recovered and found to be sound. The weight of the tank agreed with the manifest. The vessel's
      thrusters and positioning system had no faults, and the severed weld met its specification. The driver was rested
      and medically fit, and his view of the load was unobstructed.

      Findings

      The tank fell because the hoist brake failed after a shock load. The brake had deteriorated through lack of
      maintenance, and the system of examination and certification did not detect its condition. The fall led to a fire
      because a high pressure gas pipe had been placed, unprotected, in the lifting zone.

      High wind and heavy seas made the lift much more difficult, and the decision to proceed when it could have waited
      was wrong. The master's request to stop was misunderstood. Poor planning of the day's work left the most demanding
      lift until the worst weather, in the hands of a driver who lacked experience of such conditions. Responsibility
      for lifting operations was not clearly assigned between the owner and the contractor.

      Recommendations

      The owner should move or protect all hydrocarbon pipework within reach of falling loads on its installations, and
      should consider fitting secondary brakes to its cranes. It should require approval from its technical authority
      for any deferral of work on safety-critical equipment. It should witness a proportion of statutory examinations
      each year.

      The owner and the contractor should agree in writing who controls cargo operations, and should bring all deck,
      marine and helicopter activities into one daily plan. Standard phrases should be used on the radio, and
      instructions to stop should be repeated back. The industry training body should define the number and kind of
      supervised lifts that a driver must complete before working alone. Progress on these recommendations will be
      reviewed after twelve months.
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, inadequate_procedure, wrong_object, mislabelling, fatigue, irregular_working_hours, excessive_demand]
    text: |
      Summary

      At 06:12 on a Monday in May, the first passenger train of the day was diverted from the main line into a goods
      loop at a rural junction, although its driver had received a green signal for the straight route. The train
      entered the points at 68 mph; the permitted speed into the loop is 15 mph. All four carriages derailed and the
      leading one overturned. Two passengers died, and the driver and 23 other people were taken to hospital. The line
      had reopened 32 minutes earlier after weekend signalling work. It was then closed for a further twelve days.

      The railway

      The junction lies on a double-track secondary route, on a low embankment surrounded by farmland. The line speed is
      75 mph and the gradient is almost level. About ninety trains pass each weekday. The loop is 620 metres long and is
      used mainly by stone trains from a nearby quarry. It is entered by facing points numbered 214A, which are driven
      by an electric machine. A second machine, 214B, works the trap points at the same end of the loop.

      The signalling is controlled from a centre 40 miles away. Contacts inside each point machine report the position
      of the rails to the interlocking through a circuit known as detection. A signal cannot clear unless the detection
      shows that the points are set and locked for the route. The cables from both machines end in a lineside cabinet.
      The train was a diesel multiple unit, sixteen years old, and was carrying 57 passengers and two crew. The work on
      the signalling was being done by a contractor as the fifth stage of a seven-stage renewal.

      Sequence of events

      The line was closed at 23:30 on the Friday so that cables and cabinets could be replaced at three places. The work
      at the junction had originally been given a weekend of its own. Three weeks beforehand it was merged with another
      stage to recover lost time, but the staffing and the testing schedule were not revised. Track tamping was booked
      through the same site for the Sunday, and the signalling staff learned on arrival that they could not work while
      it went on. Installation, due to finish at noon on the Sunday, did not end until 02:30 on the Monday.

      At about 01:40 an installer connected the cores of the new cable to 214A points. He placed two pairs, one for
      drive and one for detection, on the terminals of row C instead of those of row D immediately below. The effect was
      that the machine would move to the opposite position from that commanded, while reporting that it had obeyed. He
      completed the remaining connections, signed his work sheet and left the site.

      The tester began at 02:45. He had eleven hours of listed tests to complete and less than three hours in which to
      do them, and his assistant had been sent to another site. From the cabinet he asked the signaller to operate the
      points each way, heard the machine run, and saw the relays respond. He did not walk the 180 metres to look at the
      rails. He later said that he had been struggling to keep his eyes open and had to read each line of the diagram
      several times. He signed the certificate at 05:30 and the line reopened at 05:40.

      The train left its previous station on time at 06:05. Its forward-facing camera shows the junction signal at green
      and the points lying towards the loop. The driver applied the emergency brake about two seconds before reaching
      them. The leading bogie climbed the outer rail, and the train came to rest 140 metres further on. The conductor
      made an emergency call at 06:14, and the signaller stopped an approaching freight train three miles away. The
      first ambulance reached the nearest field gate at 06:31.

      Analysis

      The identification strips in the new cabinet had been fixed one row too high, so that the marking for row D stood
      beside row C. Two of the cable sleeves also bore numbers from a superseded drawing. The installer's connections
      agreed with the labels in front of him. The cabinet had been assembled at the contractor's factory and carried a
      ticket stating that it had passed inspection. That inspection covered only the paintwork, earthing and door seals.
      Of nine further cabinets examined after the accident, three differed from their drawings.

      The circuit designer had placed the connections for opposite positions of the points on adjoining rows of
      identical terminals, in the same order. A displacement of one row therefore reversed drive and detection together,
      and the two errors concealed each other. In the cabinet that was replaced, these circuits had been on separate
      blocks, so that a single slip would have held the signal at danger. The new arrangement was adopted to save space,
      and its failure modes were not analysed.

      The national testing standard says that "the position of the equipment on the ground shall be seen to correspond
      with the controls and indications". The contractor's test instruction for this stage had been adapted from one for
      replacing relays. It asked only that the tester "confirm points operate and detect", and had no step requiring
      anyone to observe the rails. The infrastructure owner's engineer was meant to review the instruction and the
      completed records before accepting the work. He signed for both without receiving them, as had happened at the
      four earlier stages. The owner had not audited the project.

      The tester was fully licensed and had nineteen years of experience. In the nine days before the accident he had
      worked three day shifts, two nights, two early turns and two further nights, with no rest day. He said that with
      the constant changes he could seldom sleep for more than four hours. On the Sunday he had come on duty at 14:00,
      after a short sleep in his van, and by the time he tested the points he had been awake for most of the previous 24
      hours. The investigation concluded that tiredness had slowed his thinking and impaired his work.

      Seven years earlier, on another route, an empty train ran into a siding at low speed after a temporary wire had
      been left in a relay room. There were no injuries. The report on that incident led to the use of numbered and
      brightly coloured test straps. All such straps issued for the weekend at the junction were accounted for.

      The train was being driven within the speed limit, and the driver could not have seen the position of the points
      in time to stop. Its brakes, wheels and suspension had no relevant defects. The track geometry was within
      tolerance and the point machine was in good order. The interlocking software behaved correctly for the inputs that
      it received. The signaller's actions were appropriate, and recordings show that his conversations with the tester
      were clear. It was daylight, with good visibility, and there was no evidence of vandalism.

      Findings

      The immediate cause of the derailment was that the points were set for the loop while the signalling showed them
      as set for the main line. Wires had been attached to the terminals next to the intended ones, because the terminal
      rows were wrongly labelled. The design of the circuit allowed this one error to produce an unsafe and hidden
      condition.

      The error was not found because the test instruction left out an essential check, and because the tester was
      fatigued and had far more work than could be done in the time remaining. His pattern of shifts had denied him
      proper sleep. The underlying causes were the poor planning of the combined stage, and assurance arrangements, at
      both the factory and the infrastructure owner, that let defective work pass into service.

      Recommendations

      The infrastructure owner should amend its design standards so that no single displacement of wiring can reverse
      both the drive and the detection of points. It should confirm, by observation on site, the correct working of all
      points altered during this project. It should also establish a means of verifying that test records are complete
      before a line is reopened.

      The contractor should check every cabinet against its drawings before dispatch. It should protect the time allowed
      for testing, and should define in advance the point at which late work will be abandoned. Its rosters should take
      account of travel and of changes between day and night duty. Testers throughout the industry are reminded that
      they may withhold a certificate, whatever the effect on the train service.
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, equipment_failure, maintenance_failure, insufficient_skills, wrong_identification, wrong_object, observation_missed, inadequate_team_support]
    text: |
      Summary

      At 13:48 on a day in July, a twin-turboprop aeroplane on a scheduled passenger flight struck the ground in a field
      four kilometres from the airport from which it had just departed. The left engine had lost power during the
      initial climb, and the right engine had then been shut down. Of the 27 passengers and three crew, the captain and
      four passengers were killed and twelve people were seriously injured. The aeroplane was destroyed by the impact.
      There was no fire and nobody on the ground was hurt.

      History of the flight

      The crew reported for duty at 11:30 to fly four sectors between the mainland and two islands. The first was
      expected to take fifty minutes. The aeroplane had arrived from its previous flight with no defects entered in the
      technical log, and 900 litres of fuel were added. The captain was the handling pilot. The take-off, from the
      westerly runway, began at 13:45 and was normal until the landing gear had been raised.

      At 1,100 feet the torque of the left engine began to fluctuate and then fell to 15 per cent. The master warning
      sounded, and the cockpit voice recorder captured a series of bangs. The captain disconnected the autopilot and
      applied rudder, first one way and then the other. After looking at the engine instruments for about four seconds
      he said, "It's the right one, we've lost the right." He retarded the right power lever and, nine seconds later,
      moved the right fuel lever to the shut-off position.

      The first officer began to say "I think the left", and the captain told him to be quiet and deal with the radio.
      The first officer did not raise the matter again and did not carry out the cross-check expected of the monitoring
      pilot. For the next forty seconds each worked separately. Both at different times reached for the flap lever, and
      neither called for or read the emergency checklist. An amber caption for low oil pressure in the left engine was
      lit throughout this period. Neither pilot remarked on it, and the first officer said afterwards that he had not
      seen it.

      The first officer transmitted a distress call at 13:47, and the controller offered either runway. At 400 feet the
      captain realised that there was no thrust on either side and attempted a restart, but too little height remained.
      The aeroplane touched down in barley with its gear retracted, slid for 190 metres and struck an earth bank. The
      cabin attendant opened the rear door and directed the evacuation. Airport fire vehicles reached the site in
      fourteen minutes.

      The aircraft and the operator

      The aeroplane was a high-wing, pressurised type with 34 seats. It was 22 years old and had flown 38,400 hours.
      Each engine drives a four-bladed propeller through a reduction gearbox. A magnetic plug in the oil system collects
      metal particles and gives early evidence of wear. The type can climb on one engine at its maximum weight, provided
      that the propeller of the failed engine is feathered. The operator had nine such aeroplanes and carried out its
      own line maintenance at its main base.

      The cabin has a main door at the rear on the left, a service door opposite and two exits beneath the wing. Baggage
      is carried in a hold behind the cabin. On this flight the hold contained 310 kilograms of bags and two sacks of
      mail, and no dangerous goods.

      The airport has a single asphalt runway, 1,850 metres long, and is 40 metres above sea level. The weather report
      issued at 13:50 gave a wind of seven knots, visibility of more than ten kilometres and no significant cloud. Both
      flight recorders were recovered on the day of the accident and yielded good data.

      Analysis

      Examination of the left engine showed that a turbine shaft bearing had broken up, allowing the rotor to rub
      against its casing. The oil jet serving the bearing was almost closed by carbon. The maintenance programme
      required the jet to be cleaned every 1,500 hours and the magnetic plug to be inspected every 150 hours. The jet
      had not been cleaned for 3,900 hours, and the last three plug inspections had not been done. The plug was found
      heavily coated with bearing steel. The right engine had no defects and ran normally on a test bed.

      The overdue tasks had been dropped when the operator transferred its records to a new format. Nobody compared the
      new task list with the approved programme. The quality department had completed two of its twelve planned audits
      in the previous year, and neither had included a sample of engine records. A review after the accident found 46
      overdue tasks across the fleet, on aircraft that had all been released as airworthy.

      The engine instruments had been replaced six years earlier with a compact electronic unit. On the original panel,
      the gauges for each engine formed a column above the corresponding lever. The new unit places the left engine's
      readings above those of the right, in small figures of the same colour, so that their position bears no relation
      to the side concerned. The modification was approved without any evaluation by line pilots. In simulator trials
      for this investigation, five of sixteen pilots initially named the wrong engine with the new unit, and none did so
      with the old.

      The captain had 4,200 hours of flying experience but only 61 in command of this type. The first officer had 290
      hours in all, of which 48 were on type. Their simulator sessions had included only sudden, complete failures at
      the moment of take-off. Neither had ever practised handling a surging engine or a partial loss of power, and the
      recorded control inputs show that the captain had difficulty in keeping the aeroplane in balance.

      The operator had promoted six captains and recruited eight first officers that spring for its summer timetable.
      Its crewing office filled each flight from whoever was next on the standby list. The company had made no rule
      about pairing newly qualified pilots and had scheduled all its training captains on the same new route. These two
      pilots were assigned to the flight on the previous evening and had never met. The applicable regulation provides
      that an operator "shall ensure that inexperienced flight crew members are not rostered together".

      The operations manual states that "no engine control shall be moved until both pilots have confirmed the affected
      engine". The manual and the checklist were found to be clear and consistent with the manufacturer's advice. Eleven
      years before this accident, a freight aeroplane of another type landed short of a runway abroad after its crew
      feathered the propeller of a working engine. That event led to a training film, which is still widely used.

      The fuel was of the correct grade and free from water. No bird remains were found in either intake. The weight and
      centre of gravity were within limits, and the flying controls were intact before impact. Both pilots had had two
      days off and had slept normally. Toxicological tests were negative, and the post-mortem examination revealed no
      disease that could have affected the captain. Neither the weather nor air traffic control contributed to the
      accident.

      Findings

      The left engine lost power when a bearing failed from lack of oil. Required servicing that would have prevented or
      revealed the damage had not been performed, and the operator's quality system did not detect the omission. The
      captain identified the wrong engine as the source of the trouble and operated the fuel lever of the serviceable
      one. The layout of the replacement engine display made this mistake more likely.

      A caption that pointed to the left engine went unnoticed. The pilots did not share out the tasks or support one
      another, and so the mistake was not corrected. Neither had sufficient practice in dealing with engine
      malfunctions, and the operator's way of assigning crews placed them on the same flight. The prompt actions of the
      cabin attendant probably reduced the number of casualties.

      Recommendations

      The certifying authority should review its approval of the replacement display and should require human factors
      trials for similar modifications. The national aviation authority should verify the maintenance records of any
      operator that changes its record system, and should add partial power loss to the syllabus for recurrent training
      on turboprop aeroplanes.

      The operator should adopt minimum experience levels for the pairing of pilots and build them into its rostering.
      It should provide exercises in which first officers practise challenging a captain. It should also give its
      quality department the means to complete the audit programme, and report the results to its board every quarter.
  - factors: [design_failure, inadequate_quality_control, inadequate_task_allocation, equipment_failure, inadequate_procedure, insufficient_knowledge, management_problem, cognitive_bias, social_pressure]
    text: |
      Summary

      At 11:20 on a Thursday in October, the temporary support beneath the roof slab of a new drinking water reservoir
      collapsed while concrete was being placed. About 310 tonnes of wet concrete, formwork and steel fell nine metres
      to the floor of the tank. Eight workers fell with it. Three people died, including a carpenter who was underneath,
      and six were seriously injured. The existing reservoir on the same site was undamaged and public supplies were not
      affected. Completion of the project was delayed by fourteen months.

      The project

      The reservoir was being built for a regional water undertaking on a hilltop at the edge of a market town. It is a
      rectangular reinforced concrete tank, 64 metres by 48 metres, divided into two compartments and intended to hold
      24 million litres. The roof is a flat slab 450 millimetres thick, carried on the walls and on a grid of columns.
      When finished it was to be covered with soil and sown with grass. Work had begun sixteen months earlier, and about
      seventy people were employed on the site.

      The principal contractor had let the concrete work to a subcontractor, which hired the temporary support, or
      falsework, from an equipment supplier. The supplier also produced the drawings. The system consists of tubular
      steel legs joined by horizontal members and diagonal braces. At the top of each leg a screw jack carries a fork,
      in which the beams supporting the plywood deck are laid. The roof was to be cast in six bays. The first two, over
      the shallow end, had been completed without incident. In the third the floor steps down by 1.4 metres to form a
      sump.

      Concrete came from a batching plant six kilometres away, in lorries carrying eight cubic metres each. It was
      delivered to the deck by mobile pumps standing on a haul road along the southern wall. Access for the workforce
      was by two stair towers at opposite corners of the tank.

      Sequence of events

      The falsework for the third bay was erected over eight days. To reach the extra height above the sump, the
      erectors wound out the jacks to about 600 millimetres. On the Monday before the collapse, the pour was moved
      forward by a week to suit the availability of a concrete pump. Steel fixing, the completion of the bracing and the
      fitting of pipework below then all went on at once. The pipe fitters took out six braces to bring in a valve. No
      time was set aside in the revised programme for reinstating them, and no order of placing the concrete was worked
      out.

      Pouring began at 07:15. Two pumps were used, both discharging near the middle of the bay, where the concrete was
      at times heaped to nearly twice the depth of the slab. At 09:40 a carpenter reported that two legs above the sump
      were bowed. The site agent said that they must have been bent in transport. At 10:15 a level check showed that the
      deck had dropped by 22 millimetres, and he put this down to the timber bedding in. When loud cracks were heard at
      10:40 he attributed them to the pump line. He told investigators that he had been sure from the start that the
      system was sound, having used it for twenty years.

      At 10:50 the agent, two foremen, the pump supervisor and a graduate engineer met at the edge of the bay. The
      engineer had come intending to ask for the pour to be stopped. The other four all said that such movement was
      usual, and one joked about first-year nerves. She said in interview that, with everyone else so certain, she came
      to think she must be overreacting, and agreed with them. One of the foremen later admitted to having put aside
      similar doubts for the same reason.

      The carpenter went below again to add wedges. At 11:20, with the bay about four fifths complete, the deck sagged
      above the sump and the whole area fell within three seconds. Workers from elsewhere on the site began digging by
      hand and were joined by the fire service at 11:34. The last casualty was recovered at 19:10.

      Analysis

      The arrangement of the debris showed that the collapse started in the jacks above the sump. Several had buckled,
      and on eleven the weld between the fork and the threaded stem had snapped. The load then passed to neighbouring
      legs, which gave way in turn. The permanent walls and columns remained standing and had reached their specified
      strength.

      The supplier's designer had reused the calculations for the first bay. These assumed a level floor and a jack
      extension of 300 millimetres, although the sump was plainly shown on the drawings supplied to him. He provided no
      bracing to the jacks and made no allowance for horizontal forces from pumping. Analysis for this investigation
      gave a factor of safety of 1.05 for the structure as drawn, against the value of 2 normally required. With the
      braces removed and the concrete heaped, it was well below 1.

      The code of practice says that "every falsework design shall be checked by a person independent of the designer,
      and the erected structure shall be inspected before it is loaded". No check of the design was made. The permit to
      load had been signed in the site office on the previous afternoon, without an inspection. The jacks came from a
      batch bought second-hand and put into the hire fleet untested. Of sixty unused examples taken from the site,
      seventeen had welds of less than half the specified size.

      The contractor's temporary works coordinator had left in August and had not been replaced. The project manager
      believed that the duties had passed to the subcontractor. The subcontractor thought that they lay with the
      supplier, whose terms of hire excluded them. The client's resident engineer regarded temporary works as outside
      his remit. Each of the four assumed that one of the others was in charge of the falsework.

      The method statement had been copied from a car park project. It gave no limit for jack extension, rate of placing
      or depth of heaping, and did not say what to do if movement was seen. The erectors were practised at assembling
      the system, but had never been told that the capacity of a jack falls steeply as it is extended. The pipe fitters
      believed that the diagonal braces were needed only to keep the legs upright during erection. None of the
      supervisors had attended a course on temporary works.

      Five years earlier, a wall form on another of the contractor's sites burst at its base and spilled four cubic
      metres of concrete. No one was injured. That incident involved a different product and a different subcontractor,
      and the investigation found no direct connection between the two events.

      Other possible causes were examined and rejected. The floor slab on which the falsework stood had not settled or
      cracked. The concrete was of the ordered mix and density. Neither pump boom touched the structure, and no vehicle
      was moving inside the tank. The morning was mild and almost calm, and no ground tremor was recorded. Lighting
      beneath the deck was adequate, and the hours worked in the preceding fortnight were not excessive.

      Findings

      The falsework collapsed when overloaded jacks buckled and their welds fractured. Its design did not allow for the
      depth of the sump or for sideways loads. Neither the design, the components nor the finished structure was checked
      before use. The pour was brought forward without coordinating the trades, and the method statement lacked the
      limits needed to carry it out safely.

      Nobody held clear responsibility for the temporary works, and those who built and altered them did not understand
      how they carried load. There were three warnings on the morning of the collapse. Each was interpreted to fit an
      existing belief that the structure was safe, and the consensus of the group overcame the doubts of individuals.
      There would have been ample time to clear the area.

      Recommendations

      The principal contractor should appoint a coordinator and a deputy for temporary works on every site, and should
      forbid loading until an independent check and a recorded inspection are complete. It should keep people out from
      beneath any deck during a pour, and should set values of movement at which work must stop.

      The supplier should withdraw the affected jacks, trace any that have been sold, and introduce testing of purchased
      equipment. The water undertaking should ask for evidence of these arrangements when it awards contracts. The
      professional institutions should consider how the behaviour of temporary structures can be given more attention in
      the education of engineers and supervisors.
narratives:
  - factors: [fatigue, irregular_working_hours]
    text: >-
      I had been switched from earlies to nights and back again twice in a fortnight, and my body no longer knew when to
      sleep. On the way back to the depot with the empty milk tanker I was yawning and my head kept dropping. When the
      traffic slowed for the roundabout I was far too sluggish getting on the brake and went into the back of a trailer.
      Nobody was hurt.
  - factors: [equipment_failure, maintenance_failure]
    text: >-
      An ammonia hose on a plate freezer at a fish processing factory split during the defrost cycle, releasing about 30
      kg of refrigerant. Forty staff were evacuated and two were treated for sore eyes. The hose was due for renewal
      every five years and had been in place for eleven. The servicing contract for the freezers had lapsed and had not
      been replaced.
  - factors: [wrong_object, design_failure]
    text: >-
      Shift log, paper machine 2. 14:10, winder operator went to lower the core chuck and pressed the reel eject button
      instead. Reel of 1.8 tonnes rolled off and flattened the barrier. No injuries. Looked at the desk with
      engineering: the two buttons are the same size and colour, 20 mm apart, and the eject has no shroud or
      confirmation. It was built that way. Temporary cover fitted, machine restarted 15:30.
  - factors: []
    text: >-
      At 09:00 the terminal held its yearly spill exercise with the harbour authority. The boom was laid across the dock
      entrance in eighteen minutes and the skimmer was run for half an hour. All radios worked and everyone on the
      call-out list answered. The equipment was washed and returned to the store, and loading resumed at noon.
  - factors: [communication_failure, sound]
    text: >-
      We were clearing the chute beside the secondary crusher, where the din is so bad you can hardly hear yourself. I
      shouted up to my mate, "Don't start it yet." He only caught the middle of it and thought I was telling him to
      start. The belt moved off with my shovel on it and wrenched my shoulder before I could let go.
  - factors: [distraction, wrong_place]
    text: >-
      A technician was refitting the front wheels of a bus when he was called away to take a telephone call about
      another vehicle. On returning ten minutes later he had lost his place on the job card. He resumed at the fitting
      of the nut covers, skipping the step in which the nuts are tightened to torque. The nearside wheel came off the
      next morning at low speed as the bus left a stop.
  - factors: [insufficient_skills, wrong_type]
    text: >-
      The agency worker had passed his reach truck test the week before but had spent only about two hours at the
      controls and had never stacked above the second level. Placing a pallet on the fifth level, he pushed the reach
      lever much too hard and drove the load 40 cm too far. It dislodged the pallet behind, which fell into the next
      aisle. The aisle was empty at the time.
  - factors: [mislabelling]
    text: >-
      An electrician at a hospital laundry switched off and locked the isolator marked "Dryer 3" before changing a
      heater. His test lamp showed the terminals to be still live, and he stopped work. Tracing the cables revealed that
      the labels on the isolators for dryers 3 and 4 had been fixed to the wrong boxes. He had followed the isolation
      rules correctly and was unharmed.
  - factors: [software_fault]
    text: >-
      Control room log, water treatment works. 03:12, sent stop command to the lime dosing pump, no response. Sent it
      twice more. Screen values frozen. 03:19, the server recovered and carried out all the queued commands together.
      Treated water had gone above the pH limit and was run to waste for two hours. The supplier has confirmed a bug in
      the latest release that stalls the command queue during the nightly backup.
  - factors: [adverse_ambient_conditions, decision_error]
    text: >-
      The skipper of a fish farm workboat had the choice of staying at the sheltered pens overnight or crossing the
      sound in a rising gale. He considered both and elected to cross. In mid-channel, steep seas and driving snow made
      it impossible to hold a course, and the boat was swamped over the stern. The lifeboat took off all three crew. The
      investigation found that there had been no need to return that evening.
  - factors: [inadequate_procedure]
    text: >-
      I was cleaning the brewery's new fermenter and followed the cleaning sheet line by line. It says to go straight
      from the hot caustic wash to the cold rinse, and says nothing about opening the top vent. It turns out the sheet
      was written for the old open-vented tanks and was never updated. As the cold water went in there was a bang and
      the side of the vessel caved in.
  - factors: [temperature, physiological_stress, performance_variability]
    text: >-
      Two installers were laying cable in a roof space where the air had reached 44 degrees Celsius. Their water had run
      out by late morning. By 14:00 the older man was parched and had cramp and a pounding headache. His colleague saw
      his work becoming steadily more erratic: he dropped clips, missed screws and cut several lengths badly. Shortly
      afterwards his knife slipped and opened the palm of his left hand.
  - factors: []
    text: >-
      A visitor to the distribution centre reported feeling unwell in reception at 10:20, before entering any working
      area. The first aider sat with her and called an ambulance, which arrived in twelve minutes. She was discharged
      from hospital that afternoon. The episode had no connection with the premises or with any work activity, and is
      recorded for completeness only.
  - factors: [missing_information, inadequate_task_allocation]
    text: >-
      During a shutdown at a cement works, the planners booked refractory stripping at the top of the preheater tower
      and welding at its base for the same morning. No one had been given the job of sequencing the contractors. The
      welders were told nothing about the work above them, either at their briefing or on their permit. A lump of lining
      weighing 6 kg fell down the duct and broke a welder's foot.
  - factors: [illumination, observation_missed]
    text: >-
      I was walking the wagons in the far siding at about five in the morning. There are no lamps at that end of the
      yard, and in the gloom everything under the solebar is the same shade of grey. I looked along each wheel but never
      saw the chock that was still on the rail under the sixth wagon. When the locomotive pulled away the wagon rode up
      over it and came off.
  - factors: [faulty_diagnosis, cognitive_bias, ambiguous_information]
    text: >-
      The level in a boiler drum at a sugar factory began to fall. The panel showed the feed valve as open, although it
      was in fact almost shut. The attendant decided that the level transmitter was reading low and that the drum was
      really full. He held to this view for twenty minutes, seizing on anything that supported it and dismissing both a
      second alarm and a rising steam temperature. Several tubes overheated before the supervisor shut off the burners.
  - factors: [memory_failure]
    text: >-
      I put the hose into the plating rinse tank to top it up, as I do most afternoons, and meant to turn it off before
      I went home. It simply went out of my head. I remembered at about nine that night and rang security, but by then
      the tank had overflowed and the bund was full to the brim.
  - factors: [inadequate_quality_control, equipment_failure]
    text: >-
      A shackle broke at about a third of its marked load while a shipyard was lifting a rudder, which fell a metre on
      to the dock floor. Tests showed that the pin had not been heat treated. The shackle was one of 200 bought from a
      new supplier. Goods inwards had released the batch without certificates and without the sample proof test that
      would have exposed the defect.
  - factors: [access_problems, inadequate_workplace_layout]
    text: >-
      Supervisor's note, feed mill. Operator bruised ribs this morning while closing the steam valve to the pellet
      press. The valve is installed three metres up behind a duct, and the only way to get a hand to it is to lean out
      at full stretch. The ledge he has to stand on is 30 cm wide with no rail and an open drop to the floor below. He
      slipped and caught himself on the duct. Have asked for a platform.
  - factors: [fear, insufficient_knowledge]
    text: >-
      When the oil in the test fryer caught light I was terrified. I just stood there and could not make my legs move,
      and then I started jabbing at every switch on the wall. Nobody had ever explained the suppression system to me,
      and I had no idea what the red handle by the door was for or which extinguisher was safe on oil. The flames were
      into the ducting when someone from the next laboratory came in and pulled the handle.
  - factors: [excessive_demand, priority_error]
    text: >-
      One dispatcher was covering three aircraft stands, with departures due within ten minutes of each other, a
      workload normally shared by three people. When a loader reported a smell of fuel under the wing on the middle
      stand, she chose to concentrate on closing the load sheets so that the flights would leave on time, and put the
      report aside for later. About 150 litres had spread across the apron before refuelling was stopped.
  - factors: []
    text: >-
      Night shift log, compressor station. Units 1 and 2 on line throughout, discharge steady at 68 bar. Rounds
      completed at 22:00, 01:00 and 04:00 with nothing to report. Weekly test of the fire pump satisfactory. Weather dry
      and mild. One permit issued for painting, now closed. Full handover given to the day shift at 06:00.
  - factors: [incorrect_prediction, inadequate_plan]
    text: >-
      A forestry worker set out to free a windblown spruce by cutting it close to the root plate. The approach he worked
      out made no provision for restraining the plate and left him no escape route. He expected the stem to settle
      slowly downhill once it was severed. Instead the root plate fell back and the stem sprang sideways, breaking his
      leg.
  - factors: [management_problem, maintenance_failure]
    text: >-
      A gas detector in a plant room shared by a leisure centre and a school did not respond to a small chlorine leak.
      Its sensor had expired, and it had not been serviced for four years. The council, the leisure trust and the
      facilities contractor each told the inspector that one of the others was in charge of the room. No document
      assigned the responsibility to any of them. A caretaker was treated for a cough.
  - factors: [social_pressure]
    text: >-
      I thought the trench wanted shoring, as it was over my head and the sides were damp. But the rest of the gang all
      reckoned it was good firm clay, and they kept on saying so until I started to see it their way and felt silly for
      asking. We all got in. Twenty minutes later one side slumped and buried the pipe layer to his waist.
  - factors: [incomplete_information, delayed_interpretation]
    text: >-
      At 02:04 the control panel of a biogas plant displayed the message "Common fault, area 2", with nothing to show
      which of some thirty devices had raised it or why. The operator worked through the trends one by one. He correctly
      concluded at 02:40 that foam was blocking the digester's gas outlet, but by then it was too late to dose antifoam.
      The roof membrane had lifted five minutes earlier.
  - factors: [inattention, wrong_time]
    text: >-
      The tram driver said that on the long straight his mind had wandered and he had been thinking of nothing in
      particular. He was well rested and there was nobody near the cab. He began braking for the terminus about four
      seconds later than he should have, and the tram met the buffer at 6 mph. One standing passenger fell and hurt her
      wrist. The brakes were tested and found to be in order.
  - factors: [psychological_stress, inadequate_team_support]
    text: >-
      I had been told that morning that my job was at risk, and I was so anxious I could not think straight. The other
      two on the print line have not been on speaking terms for months, and we have never agreed who does what at a
      changeover. I asked for a hand with the roller and they both carried on with their own bits. I tried it alone, in
      a state, and trapped two fingers.
  - factors: [access_limitations, other_ambient]
    text: >-
      Foundry log, Tuesday. Sand conveyor started spilling at 11:05. Moulder could not get to the local stop because a
      delivery of pattern boxes had been left in front of it that morning. He went to the touch screen by the shake-out,
      but the floor there vibrates so much that it took him several tries to hit the stop field. About two tonnes of hot
      sand on the floor. Boxes now moved.
  - factors: []
    text: >-
      A member of the public telephoned to report smoke rising from the roof of the dairy at 07:40. The duty engineer
      inspected the roof and the boiler house, and the fire service attended as a precaution. The plume was ordinary
      water vapour from the evaporator, which was running normally. There was no fire, release or damage, and production
      was not interrupted.
findings:
  wrong_time:
    - "The crossing keeper raised the barriers too early, while the second train was still approaching on the far line."
    - "The furnace purge was ended after forty seconds, well short of the five minutes needed to clear the unburnt gas."
  wrong_type:
    - "The fitter applied far too much force to the flange bolts and cracked the cast iron body of the valve."
    - "The helmsman turned the wheel to port instead of starboard, which swung the bow of the ferry into the pier."
  wrong_object:
    - "The delivery driver coupled his acid hose to the hypochlorite inlet, which was next to the one he intended to use."
    - "Meaning to raise the flaps after landing, the pilot moved the similar landing gear lever instead."
  wrong_place:
    - "The switching crew left out the step of proving the busbar dead and went straight on to applying the earths."
    - "The operator carried out two stages in reverse order, unclamping the autoclave door before venting the chamber."
  observation_missed:
    - "The train driver did not notice the warning board for the temporary speed restriction, although it was in plain view."
    - "The rising reading on the mud pit gauge was overlooked by the drill crew for more than half an hour."
  false_observation:
    - "The shunter believed he saw a hand signal to set back, when no such signal had been given."
    - "The crane driver took a horn from the neighbouring berth for his own signal to hoist, and reacted to it."
  wrong_identification:
    - "The excavator crew saw the exposed pipe and, after examining it, wrongly identified the live gas main as a disused drain."
    - "The officer of the watch studied the lights ahead but classed them as an anchored ship rather than a tug with a tow."
  faulty_diagnosis:
    - "Controllers concluded that the pressure drop was caused by a pump trip, when in fact the pipeline had ruptured."
    - "The engineers' assessment that the generator was overheating because of a dirty cooler was mistaken; it had lost its coolant."
  wrong_reasoning:
    - "The supervisor inferred, without sound basis, that because two of the drums had proved empty the remaining thirty must be empty too."
    - "The mine deputy's deduction that a roof which made no noise could not be moving was logically flawed."
  decision_error:
    - "The captain chose to continue the unstable approach when going around was the safe and available option."
    - "Managers debated whether to shut down the leaking unit for three hours and never came to a decision."
  delayed_interpretation:
    - "By the time the crew realised that the well was flowing, the opportunity to close it in safely had passed."
    - "The signaller took six minutes to grasp that the wagons were running away, too long for them to be diverted."
  incorrect_prediction:
    - "The incident commander expected the fire to take an hour to reach the cylinder store, but it arrived in ten minutes."
    - "The demolition foreman did not foresee that removing the stair core would cause the adjoining wall to lean outwards."
  inadequate_plan:
    - "The rigger's plan for turning the vessel could not have worked, as it included no means of restraining the lower end."
    - "The passage plan drawn up by the mate was incomplete and took the ship over a bank too shallow for her draught."
  priority_error:
    - "The shift team concentrated on saving the batch when their first aim should have been to clear the building."
    - "The pilots gave precedence to curing a minor cabin fault over the more pressing need to land before the fuel ran low."
  memory_failure:
    - "The mechanic forgot that he had left a blanking cap in the oil line, and so did not remove it."
    - "The track worker recalled the limits of the line blockage incorrectly, although he had been told them an hour earlier."
  fear:
    - "Terrified by the sudden flames, the forecourt attendant froze and was unable to press the emergency stop."
    - "The diver panicked when his mask flooded and pulled at his valves and straps at random."
  distraction:
    - "A message on his mobile telephone drew the coach driver's attention away from the road as he approached the queue."
    - "The loader was interrupted by a colleague's query and walked away, leaving the tanker hatch only partly secured."
  fatigue:
    - "The watchkeeper had been awake for 21 hours, and tiredness markedly slowed his response to the closing vessel."
    - "The haul truck driver was drowsy and exhausted at the end of her shift and reacted sluggishly at the bend."
  performance_variability:
    - "The welder's work became progressively less accurate during the afternoon, with a growing share of his runs missing the joint."
    - "The pilot's handling was inconsistent that day, with precise circuits followed by others in which speed and height wandered widely."
  inattention:
    - "The lookout's concentration lapsed for a few moments, and the approach of the train slipped past him."
    - "The sawmill operator was daydreaming and was not attending to the infeed when the log began to ride up."
  physiological_stress:
    - "The scaffolder was dehydrated and had eaten nothing since the previous evening, which weakened him and impaired his work."
    - "Severe back pain during the flight degraded the helicopter pilot's ability to carry out the winching task."
  psychological_stress:
    - "Acute worry about a family illness and a pending disciplinary hearing impaired the air traffic controller's performance."
    - "The board operator felt under intense mental strain after being threatened with dismissal, and this affected his handling of the upset."
  functional_impairment:
    - "The electrician's colour blindness prevented him from telling the red conductor from the green one."
    - "Because of long-standing hearing loss, the yard labourer could not detect the reversing alarm that others heard clearly."
  cognitive_style:
    - "The operator's habit of examining one instrument at a time did not suit an upset that was developing in several places together."
    - "The dispatcher customarily skimmed all her screens at once, an approach ill suited to a fault that needed close study of one feeder."
  cognitive_bias:
    - "The drilling team fixed on their first explanation of the test result and sought only evidence that would confirm it."
    - "Years without mishap had given the quarry manager an illusion of control that led him consistently to discount signs of instability."
  equipment_failure:
    - "The relief valve on the propane sphere stuck shut and did not lift at its set pressure."
    - "The drive chain of the escalator snapped under normal load, allowing the steps to run backwards."
  software_fault:
    - "A defect in the grid control program caused the alarm server to hang, so that warnings arrived eleven minutes late."
    - "The ship's propulsion computer accepted the astern command but held it in a queue and never executed it."
  inadequate_procedure:
    - "The written start-up instructions for the dryer omitted the nitrogen purge and described valves that had since been removed."
    - "The aircraft maintenance manual was unclear about which way the seal should face, and its diagram contradicted its text."
  access_limitations:
    - "The fire hydrant could not be reached when it was needed because a trailer had been parked over it that day."
    - "The key to the substation was missing from its hook, and staff could not find it in time to isolate the supply."
  ambiguous_information:
    - "The indicator on the bridge showed the bow door as locked when the locking pins were actually withdrawn."
    - "Red meant running on one boiler house screen and stopped on the next, so the pump's status could be read either way."
  incomplete_information:
    - "The tunnel control panel announced a fire alarm but did not show in which bore or section it had occurred."
    - "The cockpit message reported a fuel imbalance without giving the tank quantities that the crew needed to recognise a leak."
  access_problems:
    - "The emergency shut-off valve was permanently sited behind a bank of pipes, where it could be reached only by crawling."
    - "The conveyor's stop switch was mounted so high on the far side of the frame that packers could not readily reach it."
  mislabelling:
    - "The drum of oxidiser carried a label that wrongly described its contents as a harmless filler."
    - "The engine room valves were marked only in a language that none of the ship's present crew could read."
  communication_failure:
    - "The controller's instruction to hold short of the runway was blocked by another transmission and never reached the crew."
    - "The field operator misheard the radio message to close valve fifteen and understood it to mean valve fifty."
  missing_information:
    - "The contractors were never told that the tank they were to weld had recently held flammable solvent."
    - "The outgoing signaller's handover made no mention of the staff still working on the line beyond the tunnel."
  maintenance_failure:
    - "The sprinkler pump had not been serviced for six years and was out of order on the night of the warehouse fire."
    - "Repairs to worn rail fastenings were repeatedly put off, leaving the curve in a condition unfit for traffic."
  inadequate_quality_control:
    - "The fabricator's inspection system did not detect defective welds, and the bridge girders were delivered certified as sound."
    - "The refinery did not verify incoming materials, which allowed a carbon steel elbow to be accepted in place of alloy."
  management_problem:
    - "It had never been settled whether the port or the terminal operator was in charge of safety on the jetty."
    - "Three managers shared authority over the mine's ventilation, with no clear chain of command, and none considered himself accountable."
  design_failure:
    - "The storage tank was designed without independent overfill protection, so that a single fault could lead to a spill."
    - "The design of the locomotive cab placed the display where a seated driver could not read it while watching the line."
  inadequate_task_allocation:
    - "The shutdown was poorly planned, with hot work and the draining of solvent scheduled in the same area at the same time."
    - "The depot organised the night's work badly, setting no clear rules for vehicle movements and assigning one man to two simultaneous jobs."
  social_pressure:
    - "The junior engineer abandoned her correct view of the crack because everyone else at the meeting agreed it was harmless."
    - "A shared wish to conform led the trawler's deckhands to accept the group's opinion that lifejackets were unnecessary."
  insufficient_skills:
    - "The driver had had almost no practice on articulated dump trucks and could not control the machine on the ramp."
    - "The cadet lacked hands-on experience of mooring winches and mishandled the brake as the line came under load."
  insufficient_knowledge:
    - "The cleaners did not know that nitrogen could displace the air in the vessel, having never been taught about asphyxiation."
    - "The flight crew did not understand how the automatic throttle behaved in that mode and were unsure what to do."
  temperature:
    - "The heat beside the glass furnace, measured at 47 degrees Celsius, made it very hard for the repair crew to work."
    - "Bitter cold on the drill floor numbed the men's fingers and hampered their handling of the tongs."
  sound:
    - "Noise from the stamping presses was so loud that it drowned the warning shouted to the toolsetter."
    - "The vigilance buzzer in the cab was too faint to be heard while the locomotive was under power."
  humidity:
    - "The air in the dye house was saturated with moisture, which left workers clammy and uncomfortable and misted their goggles."
    - "Extremely dry air in the clean room irritated the technicians' eyes and throats and interfered with their inspection work."
  illumination:
    - "Lighting in the cargo hold was too dim for the stevedore to distinguish the open hatch from the surrounding deck."
    - "Glare from the site floodlights dazzled the roller driver and prevented him from seeing the edge of the embankment."
  other_ambient:
    - "Constant vibration of the compressor deck made the gauges hard to read and fine adjustments difficult to make."
    - "Thick dust and a foul smell in the grain tunnel hindered the workers throughout the clearing operation."
  adverse_ambient_conditions:
    - "Gale force winds, heavy rain and a high swell together worked against the transfer of technicians to the turbine."
    - "A blizzard with drifting snow severely hampered the line crew's efforts to secure the damaged overhead conductor."
  excessive_demand:
    - "The lone operator faced 240 alarms in ten minutes, far more than one person could deal with in the time."
    - "The hangar team was given a single night to complete an inspection that needed three, with half the usual staff."
  inadequate_workplace_layout:
    - "The pump chamber was so cramped that the fitter had to work with his body against the rotating shaft guard."
    - "The packing benches stood in the path of forklift traffic and beside an unprotected drop, exposing staff to constant danger."
  inadequate_team_support:
    - "The bridge team had not agreed who would do what, and the other officers left the pilot to cope without help."
    - "There was little cohesion in the tunnelling gang, whose members worked separately and did not back one another up."
  irregular_working_hours:
    - "Rapid rotation between day and night shifts had disrupted the process operator's body clock and cut short his sleep."
    - "The freighter crew had crossed nine time zones twice that week and were suffering from jet lag on unpredictable duties."
