<?xml version="1.0" encoding="UTF-8"?>
<!-- A corporate body, spelt and placed as the DIAS profile of EAC-CPF has it. -->
<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xmlns:xlink="http://www.w3.org/1999/xlink" xsi:schemaLocation="urn:isbn:1-931666-33-4 dias-ead.xsd">
  <control>
    <recordid>LOKAL:7</recordid>
    <maintenanceStatus>new</maintenanceStatus>
    <maintenanceAgency><agencyCode>ORG:220918-8765</agencyCode><agencyName>Lyngvær arkiv</agencyName></maintenanceAgency>
    <languageDeclaration>
      <language languageCode="nob"/><script scriptCode="ISO 8859-4"/>
      <descriptiveNote><p><span>Norsk i ISO 8859-4</span></p></descriptiveNote>
    </languageDeclaration>
    <localTypeDeclaration>
      <abbreviation>sector</abbreviation><abbreviation>agenttype</abbreviation>
      <citation xlink:href="https://lyngvaer.example/ordlister" xlink:type="simple"/>
      <descriptiveNote><p>Ord for aktører</p></descriptiveNote>
    </localTypeDeclaration>
    <maintenanceHistory>
      <maintenanceEvent>
        <eventDateTime>2018-03-01T10:15:00</eventDateTime><agentType>human</agentType><agent id="rs">Randi Skarvik</agent>
      </maintenanceEvent>
      <maintenanceEvent>
        <eventDateTime>2019-04-02T09:00:00</eventDateTime><agentType>human</agentType><agent id="rs">Randi Skarvik</agent>
      </maintenanceEvent>
    </maintenanceHistory>
  </control>
  <cpfDescription>
    <identity>
      <entityId localType="ORG">999999999</entityId>
      <nameEntry>
        <useDates><dateRange><fromDate>1918</fromDate><toDate>1990-06-30</toDate></dateRange></useDates>
        <part>Lyngvær losstasjon</part>
        <authorizedForm>Lyngvær arkiv</authorizedForm>
      </nameEntry>
    </identity>
    <description>
      <places>
        <place>
          <address localType="postalAdress"><adressLine>Losveien 1</adressLine></address>
          <address localType="postalCode"><adressLine>9999</adressLine></address>
        </place>
      </places>
      <place><address localType="email"><adressLine>post@los.example</adressLine></address></place>
      <legalStatuses>
        <legalStatus><term vocabularySource="sector">Governmental</term></legalStatus>
        <legalStatus><list localType="agenttype">Forvaltningsorgan</list></legalStatus>
      </legalStatuses>
      <generalContext>
        <list localType="forvaltningsnivaa">Lokalt</list>
        <list localType="aktoergruppe">Losvesen</list>
        <list localType="aktoergruppe">Sjøfart</list>
        <list localType="forvaltningsomraade">Samferdsel</list>
      </generalContext>
      <biogHist><p>Opprettet i 1918.</p></biogHist>
    </description>
    <relations>
      <cpfRelation xlink:href="LOKAL:8" xlink:type="simple">
        <relationEntry>Olai Skarvik</relationEntry>
        <dateRange><fromDate>1920</fromDate><toDate>1950-12-31</toDate></dateRange>
      </cpfRelation>
      <resourceRelation resourceRelationType="creatorOf" xml:id="45123" xlink:href="https://lyngvaer.example/45123" xlink:type="simple">
        <relationEntry>Lyngvær losstasjon</relationEntry>
      </resourceRelation>
    </relations>
  </cpfDescription>
</eac-cpf>
