@param rollcast.web.Viewer viewer
@param String name
@param String label
<form id="ask" method="post" data-api="PATCH /printers/${name}" data-busy="${viewer.say("setup.asking")}" data-then="/setup/${name}/paper">
  <input type="hidden" name="identify" value="true">
  <button>${label}</button>
  <output></output>
</form>
