<#--
  THIRD-PARTY.txt, from the dependencies that go into a kernel. A BSD licence names its holder, so its
  text is in a file for the library's group. A text that is missing here stops the build.
-->
This kernel of Stackbook holds these libraries: the jar has them unchanged, and the WebAssembly has
parts of them. Each stays under its own licence, which follows.

<#assign texts = {} within = {"tomlj": "ANTLR", "teavm-classlib": "ThreeTen"}>
<#list dependencyMap as entry>
<#assign library = entry.getKey() licence = entry.getValue()[0]>
<#assign text = licence?starts_with("BSD")?then(library.groupId, licence)>
<#assign texts = texts + {text: licence}>
${library.groupId}:${library.artifactId}:${library.version}, ${licence}<#if library.url??>, ${library.url}</#if>
<#if within[library.artifactId]??>
<#assign texts = texts + {within[library.artifactId]: "BSD-3-Clause"}>
  It includes ${within[library.artifactId]}, BSD-3-Clause.
</#if>
<#if licence == "MPL-2.0">
  Its source code is available there, and from Maven Central as the classifier "sources".
</#if>
</#list>
<#list texts as text, licence>

======== ${licence}<#if text != licence>, for ${text}</#if> ========

<#include text + ".txt" parse=false>
</#list>
