<?xml version="1.0" encoding="UTF-8"?>
<!-- The repository holds every feature of the products, and these besides. -->
<site>
</site>
