<?xml version="1.0" encoding="UTF-8"?>
<!-- The sample museum. Its objects and people are invented. -->
<lidoWrap xmlns="http://www.lido-schema.org" xmlns:lido="http://www.lido-schema.org">
  <lido>
    <lidoRecID lido:type="local">NSM-41</lidoRecID>
    <descriptiveMetadata xml:lang="nb">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Modell</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Modell av kran nr. 3</appellationValue></titleSet></titleWrap>
        <objectDescriptionWrap>
          <objectDescriptionSet><descriptiveNoteValue>Bygd av kranføreren selv, den vinteren hun gikk av.</descriptiveNoteValue></objectDescriptionSet>
        </objectDescriptionWrap>
        <objectMeasurementsWrap>
          <objectMeasurementsSet><displayObjectMeasurements>Høyde 62 cm</displayObjectMeasurements></objectMeasurementsSet>
        </objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet>
          <event>
            <eventType><term>Production</term></eventType>
            <eventActor>
              <actorInRole>
                <actor lido:type="person">
                  <nameActorSet><appellationValue>Solveig Myrvang</appellationValue></nameActorSet>
                  <vitalDatesActor><earliestDate>1927</earliestDate><latestDate>2009</latestDate></vitalDatesActor>
                </actor>
              </actorInRole>
            </eventActor>
            <eventDate><displayDate>1994</displayDate></eventDate>
            <eventPlace>
              <displayPlace>Nordvik</displayPlace>
              <place><placeID lido:type="URI">https://steder.example/nordvik</placeID></place>
            </eventPlace>
            <eventMaterialsTech><displayMaterialsTech>Messing og bjørk</displayMaterialsTech></eventMaterialsTech>
          </event>
        </eventSet>
      </eventWrap>
    </descriptiveMetadata>
    <administrativeMetadata xml:lang="nb">
      <recordWrap>
        <recordID lido:type="local">NSM-41</recordID>
        <recordType><term>item</term></recordType>
        <recordSource><legalBodyName><appellationValue>Nordvik sjøfartsmuseum</appellationValue></legalBodyName></recordSource>
      </recordWrap>
    </administrativeMetadata>
  </lido>
  <lido>
    <lidoRecID lido:type="local">NSM-7</lidoRecID>
    <descriptiveMetadata xml:lang="nb">
      <objectClassificationWrap>
        <objectWorkTypeWrap><objectWorkType><term>Fane</term></objectWorkType></objectWorkTypeWrap>
      </objectClassificationWrap>
      <objectIdentificationWrap>
        <titleWrap><titleSet><appellationValue>Streikefane</appellationValue></titleSet></titleWrap>
        <objectDescriptionWrap>
          <objectDescriptionSet><descriptiveNoteValue>Båret foran toget fra Kullkaia under streiken.</descriptiveNoteValue></objectDescriptionSet>
        </objectDescriptionWrap>
        <objectMeasurementsWrap>
          <objectMeasurementsSet><displayObjectMeasurements>140 x 180 cm</displayObjectMeasurements></objectMeasurementsSet>
        </objectMeasurementsWrap>
      </objectIdentificationWrap>
      <eventWrap>
        <eventSet>
          <event>
            <eventType><term>Production</term></eventType>
            <eventActor>
              <actorInRole>
                <actor lido:type="corporation">
                  <nameActorSet><appellationValue>Nordvik Havnearbeiderforening</appellationValue></nameActorSet>
                </actor>
              </actorInRole>
            </eventActor>
            <eventDate><displayDate>1924</displayDate></eventDate>
            <eventPlace>
              <displayPlace>Nordvik</displayPlace>
              <place><placeID lido:type="URI">https://steder.example/nordvik</placeID></place>
            </eventPlace>
            <eventMaterialsTech><displayMaterialsTech>Malt silke</displayMaterialsTech></eventMaterialsTech>
          </event>
        </eventSet>
      </eventWrap>
      <objectRelationWrap>
        <subjectWrap>
          <subjectSet><subject><subjectConcept><term>Streik</term></subjectConcept></subject></subjectSet>
        </subjectWrap>
      </objectRelationWrap>
    </descriptiveMetadata>
    <administrativeMetadata xml:lang="nb">
      <recordWrap>
        <recordID lido:type="local">NSM-7</recordID>
        <recordType><term>item</term></recordType>
        <recordSource><legalBodyName><appellationValue>Nordvik sjøfartsmuseum</appellationValue></legalBodyName></recordSource>
      </recordWrap>
    </administrativeMetadata>
  </lido>
</lidoWrap>
