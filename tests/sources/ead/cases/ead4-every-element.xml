<ead xmlns="https://archivists.org/ns/ead/v4" xmlns:h="http://www.w3.org/1999/xhtml">
<control maintenanceStatus="revised" publicationStatus="published" detailLevel="extended">
  <recordId>R6</recordId>
  <maintenanceAgency countryCode="GB"><agencyCode>GB-9999</agencyCode><agencyName>Bay Archive</agencyName><otherAgencyCode localType="old">BAY</otherAgencyCode><descriptiveNote><p>A county office.</p></descriptiveNote></maintenanceAgency>
  <maintenanceHistory><maintenanceEvent maintenanceEventType="created">
    <agent agentType="human"><label>Ida Marsh</label><role>Cataloguer</role></agent>
    <eventDateTime standardDateTime="2026-08-03">3 August 2026</eventDateTime><eventDescription>First listing.</eventDescription>
  </maintenanceEvent></maintenanceHistory>
  <sources><source><reference href="https://example.org/register">Accession register</reference><citedRange unit="page">14</citedRange><objectXMLWrap><note xmlns="urn:example">Entry 88</note></objectXMLWrap></source></sources>
  <conventionDeclaration><reference>House rules</reference><shortCode>HR</shortCode></conventionDeclaration>
  <languageDeclaration languageCode="eng" scriptCode="Latn"/>
  <localTypeDeclaration><reference>House types</reference></localTypeDeclaration>
  <otherRecordId localType="old">OLD-6</otherRecordId>
  <rightsDeclaration><reference href="https://example.org/licence">Free to use</reference></rightsDeclaration>
</control>
<findAidDesc href="https://example.org/guide.pdf">
  <title><part>Guide to the Reed papers</part><part localType="subtitle">A first list</part></title>
  <agent><label>Bay Press</label><placeName>Quayside</placeName><role>Publisher</role></agent>
  <agent><label>Tide Trust</label><role>Funder</role></agent>
  <agent><label>Owen Pike</label></agent>
  <date standardDate="2026-08">August 2026</date>
  <date localType="revision" standardDate="2026-09">September 2026</date>
  <place><label>Larchton</label><address><addressLine>2 Dock Road</addressLine><addressLine>LT1 2AB</addressLine></address><contact><contactLine>Front desk</contactLine></contact></place>
  <citedRange unit="volume">3</citedRange>
  <formattingExtension><h:p>With thanks to the family.</h:p></formattingExtension>
</findAidDesc>
<archDesc level="recordGroup">
  <identificationData>
    <head>Summary</head>
    <unitId>RP</unitId><unitTitle>Reed papers</unitTitle>
    <unitDate unitDateType="inclusive"><dateRange><fromDate standardDate="1901"/><toDate standardDate="1950"/></dateRange><textualDate>From Victoria's death to mid-century</textualDate></unitDate>
    <container localType="box">1-4</container>
    <extent extentType="spaceOccupied" coverage="whole"><quantity approximate="true">2</quantity><unitOfMeasurement>metres</unitOfMeasurement><descriptiveNote><p>Loosely packed.</p></descriptiveNote></extent>
    <genreForm>Diaries</genreForm>
    <languageOfMaterial><language languageCode="eng">English</language><languageSet><language languageCode="srp">Serbian</language><writingSystem scriptCode="Cyrl">Cyrillic</writingSystem><writingSystem scriptCode="Latn">Latin</writingSystem></languageSet></languageOfMaterial>
    <legalStatus><term>Private records</term><dateRange><fromDate>1960</fromDate></dateRange><placeName>England</placeName></legalStatus>
    <otherIdentificationData>Known as the blue boxes.</otherIdentificationData>
    <descriptiveNote><p>Listed in haste.</p><objectXMLWrap><m xmlns="urn:example"><extent>Nine</extent><place>Attic</place></m></objectXMLWrap></descriptiveNote>
  </identificationData>
  <agents>
    <agent agentType="person"><label>Reed, Ann</label><label>Reed, Nan</label><dateRange><fromDate standardDate="1901">1901</fromDate><toDate standardDate="1940">1940</toDate></dateRange><placeName>Millbrook</placeName><relationship>Creation</relationship><descriptiveNote><p>Kept the diaries.</p></descriptiveNote></agent>
    <agent agentType="family"><label valueURI="https://example.org/families/thorn">Thorn family</label><role valueURI="http://id.loc.gov/vocabulary/relators/fmo">Erstwhile keepers</role></agent>
    <agent agentType="corporateBody"><label>Bay Archive</label><placeName>Larchton</placeName><role>Repository</role></agent>
    <agent agentType="person"><label>Vale, Tom</label><role>Copyright holder</role></agent>
    <descriptiveNote><p>Others are named in the diaries.</p></descriptiveNote>
  </agents>
  <formsAvailable>
    <formAvailable formAvailableType="analogOriginal"><label>Originals</label><placeName>Strongroom 2</placeName><container localType="crate">7</container>
      <physicalDescription><extent><quantity>357</quantity><unitOfMeasurement>leaves</unitOfMeasurement></extent><dimensions><quantity>20 x 30</quantity><unitOfMeasurement>cm</unitOfMeasurement></dimensions><physicalFacet>ink on paper</physicalFacet><descriptiveNote><p>Foxed.</p></descriptiveNote></physicalDescription>
    </formAvailable>
    <formAvailable formAvailableType="analogDerived"><label>Microfilm</label><date standardDate="1975">1975</date><formAvailableId>MF 12</formAvailableId><role>Reading copy</role><container localType="drawer">5</container>
      <physicalDescription><extent><quantity>3</quantity><unitOfMeasurement>reels</unitOfMeasurement></extent></physicalDescription>
      <accessConditions><p>Book a reader.</p></accessConditions><physicalOrTechnicalRequirements><p>Needs a 35 mm reader.</p></physicalOrTechnicalRequirements>
    </formAvailable>
    <formAvailable formAvailableType="digitalDerived" valueURI="https://example.org/scans/rp" coverage="part"><label>Scans</label>
      <relations><relation><label>Made from the microfilm</label></relation></relations>
      <formAvailableId valueURI="https://example.org/scans/rp/1.jpg">Cover</formAvailableId><role>Viewer</role>
      <physicalDescription><physicalFacet>JPEG</physicalFacet></physicalDescription><descriptiveNote><p>Grey scale.</p></descriptiveNote>
    </formAvailable>
    <descriptiveNote><p>More copies are planned.</p></descriptiveNote>
  </formsAvailable>
  <functions><function functionType="activity"><label>Ferrying</label><dateSet><date>1910</date><date>1912</date></dateSet></function></functions>
  <places>
    <place placeType="populatedPlace"><label>Eelmouth</label><date>1920</date><geographicCoordinates coordinateSystem="WGS84">52.1, 1.6</geographicCoordinates><descriptiveNote><p>Since lost to the sea.</p></descriptiveNote></place>
    <place><label>Fenwick</label><role>Place of writing</role></place>
    <place><label>Shelf 27</label><role>Storage location</role></place>
  </places>
  <accessConditions><abstract>Closed</abstract><dateRange><toDate standardDate="2050"/></dateRange><p>By the donor's wish.</p></accessConditions>
  <accruals><p>None expected.</p></accruals>
  <appraisal><p>Receipts destroyed.</p></appraisal>
  <arrangement><formattingExtension><h:h1>Order</h:h1><h:ul><h:li>Diaries first</h:li><h:li>Letters last</h:li></h:ul></formattingExtension></arrangement>
  <biogHist><p>A <span style="font-style:italic">ferrywoman</span>.</p></biogHist>
  <custodHist><p>Kept at home.</p>
    <narrativeEvent><date standardDate="1951">1951</date><agent agentType="person"><label>Thorn, Eli</label><role>Heir</role></agent><placeName>Oxbridge</placeName><eventDescription>Inherited.</eventDescription></narrativeEvent>
    <narrativeEvent><date>1958</date><date>1959</date><eventDescription>Moved twice.</eventDescription></narrativeEvent>
  </custodHist>
  <filePlan><p>Her own numbers.</p></filePlan>
  <otherDescriptiveInfo><p>Smells of tar.</p></otherDescriptiveInfo>
  <otherDescription><p>A card index.</p></otherDescription>
  <preferCite><p>Reed papers, Bay Archive.</p></preferCite>
  <processInfo><p>Reboxed.</p></processInfo>
  <publicationNote><p>Quoted in a town history.</p></publicationNote>
  <recordTypeSpecificStatement><p>Scale 1:500.</p></recordTypeSpecificStatement>
  <relatedMaterial><relations><relation relationType="sequential"><label valueURI="https://example.org/pike">Pike papers</label><date>1951</date><descriptiveNote><p>Her successor.</p></descriptiveNote></relation></relations></relatedMaterial>
  <scopeContent><p>On <referringString referredEntityType="persName" normalizedForm="Gull, Jon">old Gull</referringString> and <reference href="https://example.org/ferry">the ferry</reference>.</p></scopeContent>
  <separatedMaterial><p>An oar went to the museum.</p></separatedMaterial>
  <sourceOfAcquisition><p>Given in 1960.</p></sourceOfAcquisition>
  <subjectHeadings>
    <subject><term>Ferries</term><term>History</term><placeName>Wash</placeName><descriptiveNote><p>Mostly cable ferries.</p></descriptiveNote></subject>
    <subject localType="corpname"><term>Eel Company</term></subject>
  </subjectHeadings>
  <useConditions><p>No tracing.</p></useConditions>
  <descriptionOfComponents><p>By kind.</p>
    <c level="subgroup"><head>Part one</head><identificationData><unitTitle>Diaries</unitTitle><unitDate><date standardDate="1917-11-03">1917 November 3</date><textualDate>Morrow of All Souls</textualDate></unitDate></identificationData></c>
  </descriptionOfComponents>
</archDesc>
</ead>
