<?xml version="1.0" encoding="UTF-8"?>
<!-- A person, spelt and placed as the DIAS profile of EAC-CPF has it. -->
<eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xmlns:xlink="http://www.w3.org/1999/xlink" xsi:schemaLocation="urn:isbn:1-931666-33-4 dias-ead.xsd">
  <control>
    <recordid>LOKAL:8</recordid>
    <maintenanceStatus>new</maintenanceStatus>
    <maintenanceAgency><agencyCode>NO-LYN</agencyCode><agencyName>Lyngvær arkiv</agencyName></maintenanceAgency>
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
      <entityType>person</entityType>
      <nameEntry><part>Olai Skarvik</part></nameEntry>
    </identity>
    <description>
      <legalStatuses><legalStatus><list localType="agenttype">Off. foretak</list></legalStatus></legalStatuses>
    </description>
  </cpfDescription>
</eac-cpf>
